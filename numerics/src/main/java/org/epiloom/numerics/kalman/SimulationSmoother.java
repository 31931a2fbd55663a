package org.epiloom.numerics.kalman;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.filter.Trajectory;
import org.epiloom.api.solve.SolveException;

/** Draws trajectories from a finished pass: backwards through its beliefs, and forwards through the model itself. */
record SimulationSmoother(KalmanPass pass, RandomGenerator random) {
    private static final int PATHS = 400;

    /** Paths that begin at step 0 hold no more values than this, unless they would be fewer than 50. */
    private static final double MOST_VALUES = 1e7;

    /** Returns equally likely paths of a mixture. */
    static List<Trajectory> draw(GaussianSum mixture, RandomGenerator random) {
        List<Trajectory> paths = new ArrayList<>();
        double[] weights = mixture.weights();
        for (int i = 0; i < weights.length; i++) {
            paths.addAll(new SimulationSmoother(mixture.passes().get(i), random).draw(weights[i]));
        }
        return paths;
    }

    /** Returns a share of all paths, less a few that could not be solved. */
    private List<Trajectory> draw(double share) {
        StateSpaceModel model = coordinates().model;
        int count = 2 * (int) Math.round(share * PATHS / 2);
        double whole =
                model.wantsCurves() ? share * Math.max(50, MOST_VALUES / model.size() / (model.origin() + 1)) : 0;
        List<List<double[]>> noise = IntStream.rangeClosed(1, model.horizon())
                .mapToObj(ahead -> pass.dynamics.noise(model.origin() + ahead, 1, 1))
                .toList();
        pass.noise.publish();
        List<Trajectory> paths = new ArrayList<>();
        String failure = "";
        long seed = 0;
        for (int i = 0; i < count; i++) {
            // Paths come in mirrored pairs, which steadies the median.
            seed = i % 2 == 0 ? random.nextLong() : seed;
            RandomGenerator stream = new SplittableRandom(seed);
            double sign = i % 2 == 0 ? 1 : -1;
            try {
                paths.add(path(() -> sign * stream.nextGaussian(), noise, i < whole));
            } catch (SolveException broken) {
                failure = String.valueOf(broken.getMessage());
            }
        }
        if (paths.size() < 0.9 * count) {
            throw new SolveException("the model could not be run on from the filtered state: " + failure);
        }
        return paths;
    }

    private Coordinates coordinates() {
        return pass.dynamics.coordinates;
    }

    private Trajectory path(DoubleSupplier normal, List<List<double[]>> noise, boolean whole) {
        StateSpaceModel model = coordinates().model;
        double[] weights =
                DoubleStream.generate(normal).limit(pass.last().columns.length).toArray();
        reflect(weights);
        double[] vector = pass.last().at(weights);
        List<double[]> parameters = new ArrayList<>();
        List<double[]> states = new ArrayList<>();
        int first = whole ? 0 : model.origin();
        for (int step = model.origin(); step >= first; step--) {
            SquareRootGaussian belief = pass.beliefs.get(pass.beliefs.size() - 1 - model.origin() + step);
            double[] point = belief.at(weights);
            parameters.add(pass.dynamics.parameters.clone());
            states.add(new double[model.size()]);
            coordinates().decodeParameters(point, parameters.get(parameters.size() - 1));
            coordinates().decodeState(point, states.get(states.size() - 1));
            weights = step > first ? belief.backward.draw(weights, random) : weights;
        }
        Collections.reverse(parameters);
        Collections.reverse(states);
        for (int ahead = 1; ahead <= model.horizon(); ahead++) {
            for (double[] column : noise.get(ahead - 1)) {
                SquareRootGaussian.add(vector, normal.getAsDouble(), column);
            }
            double[] values = pass.dynamics.parameters.clone();
            double[] state = new double[model.size()];
            coordinates().decodeState(vector, state);
            pass.dynamics.prepare(model.origin() + ahead);
            pass.dynamics.advance(model.origin() + ahead, vector, state, values);
            coordinates().encode(state, vector);
            parameters.add(values);
            states.add(state);
        }
        return new Trajectory(first, parameters, states);
    }

    /** Brings a draw back within the bounds, together with all that goes with the parameter that left them. */
    private void reflect(double[] weights) {
        for (int place = 0; place < coordinates().tracked.length; place++) {
            ParameterScale scale = coordinates().scale(place);
            int row = coordinates().row(place);
            double drawn = pass.last().mean[row];
            for (int i = 0; i < weights.length; i++) {
                drawn += weights[i] * pass.last().columns[i][row];
            }
            double reflected = drawn > scale.highest()
                    ? 2 * scale.highest() - drawn
                    : drawn < scale.lowest() ? 2 * scale.lowest() - drawn : drawn;
            if (reflected != drawn) {
                pass.last().move(weights, row, Math.max(scale.lowest(), Math.min(scale.highest(), reflected)) - drawn);
            }
        }
    }
}
