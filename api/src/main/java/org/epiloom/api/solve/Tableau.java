package org.epiloom.api.solve;

import java.util.List;

/**
 * The coefficients of an explicit Runge-Kutta method. Stage i is taken at the sum of its row.
 *
 * @param order the order of the method
 * @param stages row i holds the weights of the i earlier stages, so the first row is empty
 * @param weights the weights of all stages in the step
 * @param errorWeights the weights less those of an embedded method of one order lower; empty if there is none
 */
public record Tableau(int order, List<List<Double>> stages, List<Double> weights, List<Double> errorWeights) {
    /** Copies the lists and checks their lengths. */
    public Tableau {
        stages = stages.stream().map(List::copyOf).toList();
        weights = List.copyOf(weights);
        errorWeights = List.copyOf(errorWeights);
        boolean fits = !stages.isEmpty()
                && weights.size() == stages.size()
                && (errorWeights.isEmpty() || errorWeights.size() == stages.size());
        for (int i = 0; i < stages.size(); i++) {
            fits &= stages.get(i).size() == i;
        }
        if (!fits) {
            throw new IllegalArgumentException("row i of a tableau needs i entries, and each stage needs a weight");
        }
    }
}
