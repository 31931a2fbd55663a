package org.epiloom.numerics.particle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.filter.ParticleFilter;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.filter.Trajectory;
import org.epiloom.api.solve.SolveException;

/** Runs a particle filter through the data, and some of its last particles on through the horizon. */
public final class FilteredPaths {
    private FilteredPaths() {}

    /**
     * Returns trajectories, or none if the filter fails. Up to the origin, each state is a particle given the reports up to
     * its own step: true ancestors would be too few to make bands of.
     */
    public static List<Trajectory> of(
            StateSpaceModel model, ParticleFilter filter, double[] parameters, int count, RandomGenerator random) {
        int first = model.wantsCurves() ? 0 : model.origin();
        List<List<double[]>> paths = IntStream.range(0, count)
                .<List<double[]>>mapToObj(i -> new ArrayList<>())
                .toList();
        filter.setParameters(parameters);
        for (int step = 0; step <= model.origin(); step++) {
            if (filter.step(step) == Double.NEGATIVE_INFINITY) {
                return List.of();
            }
            double offset = random.nextDouble();
            for (int i = 0; step >= first && i < count; i++) {
                paths.get(i)
                        .add(filter.state((int) ((i + offset) * filter.size() / count))
                                .clone());
            }
        }
        for (List<double[]> states : paths) {
            for (int step = model.origin() + 1; step <= model.origin() + model.horizon(); step++) {
                double[] state = states.get(states.size() - 1).clone();
                model.advance(step, parameters, state, random);
                states.add(state);
            }
        }
        return paths.stream()
                .map(states -> new Trajectory(first, Collections.nCopies(states.size(), parameters), states))
                .toList();
    }

    /** Returns why a filter failed, and what to try. */
    public static SolveException failure(ParticleFilter filter) {
        return new SolveException(filter.failure()
                + ". Try more particles, other starting values, a distribution that allows more scatter such as negative-binomial,"
                + " or a small constant in the mean, as in rho * onset + 0.001");
    }
}
