package org.epiloom.numerics.kalman;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.observation.Distribution;

/** The parameters of the reports' scatter, learned from the filter's misses one at a time, by Fisher scoring. One thread uses it. */
final class ReportNoise {
    private static final double DIFFERENCE = 0.05;

    /** Each report makes the earlier ones count this much less, since reporting changes. */
    private static final double FORGETTING = 0.03;

    /** The model's indexes of the parameters. */
    final int[] indexes;

    private final Dynamics dynamics;
    private final StateSpaceModel model;
    private final double[] means;
    private final double[] precisions;
    private final double[] priorPrecisions;

    /** The state as it is with each parameter a little changed, and by how much. */
    private final double[][] probes;

    private final double[] differences;

    ReportNoise(Dynamics dynamics, ParameterScale.Belief[] priors) {
        this.dynamics = dynamics;
        model = dynamics.coordinates.model;
        indexes = IntStream.range(0, model.parameters().size())
                .filter(i -> model.parameters().get(i).isFitted()
                        && Arrays.binarySearch(dynamics.coordinates.tracked, i) < 0)
                .toArray();
        means = Arrays.stream(indexes).mapToDouble(i -> priors[i].mean()).toArray();
        priorPrecisions = Arrays.stream(indexes)
                .mapToDouble(i -> Math.pow(priors[i].sd(), -2))
                .toArray();
        precisions = priorPrecisions.clone();
        probes = new double[indexes.length][model.size()];
        differences = new double[indexes.length];
        publish();
    }

    private ParameterScale scale(int place) {
        return dynamics.coordinates.scales.get(indexes[place]);
    }

    /** Gives the dynamics the current values. */
    void publish() {
        for (int place = 0; place < indexes.length; place++) {
            dynamics.parameters[indexes[place]] = scale(place).value(means[place]);
        }
    }

    /** Takes a step from a vector once for each parameter, to see how the scatter depends on it. */
    void probe(int step, double[] from) {
        for (int place = 0; place < indexes.length; place++) {
            differences[place] = means[place] + DIFFERENCE > scale(place).highest() ? -DIFFERENCE : DIFFERENCE;
            double[] values = dynamics.parameters.clone();
            values[indexes[place]] = scale(place).value(means[place] + differences[place]);
            dynamics.coordinates.decodeState(from, probes[place]);
            dynamics.advance(step, from.clone(), probes[place], values);
        }
    }

    /** Returns the variance of a report in the filter's coordinates, were a state to expect a mean. */
    double variance(int channel, double[] state, double mean) {
        double size = dynamics.coordinates.unit(model.expectation(channel)) + Math.abs(mean);
        double variance = model.variance(
                channel, state, model.distribution(channel) == Distribution.NORMAL ? mean : Math.max(mean, 0.1 * size));
        return Math.max(1e-6, Math.log(1 + variance / (size * size)));
    }

    /**
     * Learns from one miss.
     *
     * @param total its predicted variance
     * @param surprise its weighted square over that, which is 1 on average
     */
    void learn(int channel, double mean, double total, double surprise) {
        double now = variance(channel, dynamics.state, mean);
        for (int place = 0; place < indexes.length; place++) {
            double slope = (variance(channel, probes[place], mean) - now) / differences[place] / total;
            if (Math.abs(slope) > 1e-9) {
                precisions[place] += slope * slope / 2 - FORGETTING * (precisions[place] - priorPrecisions[place]);
                double moved = means[place] + Math.max(-1, Math.min(1, (surprise - 1) * slope / 2 / precisions[place]));
                means[place] =
                        Math.max(scale(place).lowest(), Math.min(scale(place).highest(), moved));
            }
        }
    }

    ParameterScale.Belief belief(int place) {
        return new ParameterScale.Belief(means[place], 1 / Math.sqrt(precisions[place]));
    }
}
