package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.epiloom.api.fit.Differences;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Parameter;

/**
 * Finds the parameters that the data cannot pin down, from the residuals' slopes at the optimum. That costs as much as
 * one step of a Gauss-Newton fit.
 */
final class Identifiability {
    /** The step of any differences, as a share of a parameter's size: large enough to stand above an integrator's noise. */
    private static final double STEP = 1e-3;

    /** The others can mimic all but 3% of a parameter's effect, so only flawless data and equations could tell. */
    private static final double MIMICKED = 1000;

    /** Most of a parameter's variance comes from not knowing the others. */
    private static final double ENTANGLED = 10;

    private static final double RIDGE = 1e-9;
    private static final int MOST_PARTNERS = 3;

    private final List<Parameter> parameters;
    private final double[] point;
    private final double[] lengths;
    private final double noise;

    /** The inverse of the slopes' correlations, whose diagonal holds the variance inflation factors. */
    private final RealMatrix inflation;

    private Identifiability(List<Parameter> parameters, double[] point, double[][] slopes, double noise) {
        this.parameters = parameters;
        this.point = point;
        this.noise = noise;
        lengths = Arrays.stream(slopes)
                .mapToDouble(slope -> Math.sqrt(dot(slope, slope)))
                .toArray();
        RealMatrix correlation = MatrixUtils.createRealMatrix(point.length, point.length);
        for (int i = 0; i < point.length; i++) {
            correlation.setEntry(i, i, 1 + RIDGE);
            for (int j = 0; j < i; j++) {
                double cosine = lengths[i] * lengths[j] > 0 ? dot(slopes[i], slopes[j]) / lengths[i] / lengths[j] : 0;
                correlation.setEntry(i, j, cosine);
                correlation.setEntry(j, i, cosine);
            }
        }
        inflation = new LUDecomposition(correlation, 0).getSolver().getInverse();
    }

    /** Looks at a point of an objective. */
    static Identifiability at(Objective objective, double[] point) {
        double[] residuals = new double[objective.size()];
        objective.evaluate(point, residuals);
        double noise = Math.sqrt(dot(residuals, residuals) / Math.max(1, residuals.length - point.length));
        return new Identifiability(objective.parameters(), point, slopes(objective, point, residuals), noise);
    }

    /** Returns whether a parameter has no effect at all at this point. */
    boolean isLevel(int i) {
        return lengths[i] == 0;
    }

    /** Returns what is wrong with each doubtful parameter, by its name. */
    Map<String, String> doubts() {
        Map<String, String> doubts = new LinkedHashMap<>();
        IntStream.range(0, point.length).forEach(i -> doubt(i).ifPresent(
                        doubt -> doubts.put(parameters.get(i).name(), doubt)));
        return doubts;
    }

    private static double[][] slopes(Objective objective, double[] point, double[] residuals) {
        double[][] slopes = new double[point.length][residuals.length];
        if (!objective.jacobian(point, slopes)) {
            for (int i = 0; i < point.length; i++) {
                Differences.column(objective, point, i, objective.parameters().get(i), STEP, residuals, slopes[i]);
            }
        }
        // Where the model breaks down next to the optimum, the data says nothing of that direction.
        Arrays.stream(slopes)
                .filter(slope -> !Double.isFinite(dot(slope, slope)))
                .forEach(slope -> Arrays.fill(slope, 0));
        return slopes;
    }

    private Optional<String> doubt(int i) {
        double factor = inflation.getEntry(i, i);
        boolean loose = isLoose(i, 1.96 * noise * Math.sqrt(factor) / lengths[i]);
        if (factor > MIMICKED || (loose && factor > ENTANGLED)) {
            return Optional.of("trades off against " + partners(i));
        }
        return loose ? Optional.of("poorly determined by the data") : Optional.empty();
    }

    /** A 95% interval is loose if it spans half of the bounds, or a factor of 2 each way for a positive parameter. */
    private boolean isLoose(int i, double margin) {
        Parameter parameter = parameters.get(i);
        return !(margin <= (parameter.upper() - parameter.lower()) / 4)
                || (parameter.lower() >= 0 && margin > Math.log(2) * point[i]);
    }

    /** Names those that do most of the mimicking, by their coefficients in the regression of this slope on theirs. */
    private String partners(int i) {
        double[] shares = Arrays.stream(inflation.getRow(i)).map(Math::abs).toArray();
        shares[i] = 0;
        double largest = Arrays.stream(shares).max().orElseThrow();
        return IntStream.range(0, shares.length)
                .filter(other -> shares[other] >= largest / 3)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> -shares[other]))
                .limit(MOST_PARTNERS)
                .map(other -> parameters.get(other).name())
                .collect(Collectors.joining(", "));
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
