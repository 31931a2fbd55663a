package org.epiloom.numerics.kalman;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.solve.SolveException;
import org.epiloom.numerics.statistics.Sample;

/**
 * Lays a model's state and its tracked parameters out as one vector, in which an epidemic is nearly linear: the state's
 * elements as log(1 + x / scale), then the log of each pool's total, then the parameters. A pool's compartments are scaled to
 * its total, so the filter moves people between them and makes none.
 */
final class Coordinates {
    /** Below this many people, a compartment counts as empty. */
    private static final double FEW = 0.1;

    final StateSpaceModel model;

    /** The model's indexes of the fitted parameters, but for those that only shape the noise. */
    final int[] tracked;

    final List<ParameterScale> scales;
    final int size;

    /** Read once, since the size of one person may change with the starting values. */
    private final double few;

    private final double[] units;
    private final int[] pools;
    private final double[] sums;
    private final int firstParameter;

    /** Whether the model has ever put an element below zero. */
    private final boolean[] signed;

    Coordinates(StateSpaceModel model) {
        this.model = model;
        few = FEW * model.unit();
        List<Parameter> parameters = model.parameters();
        scales = parameters.stream().map(ParameterScale::new).toList();
        tracked = IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).isFitted()
                        && (model.role(i) != StateSpaceModel.Role.SPREAD
                                || parameters.get(i).drift().isPresent()))
                .toArray();
        Map<Integer, Integer> numbers = new HashMap<>();
        pools = new int[model.size()];
        Arrays.setAll(
                pools, i -> model.pool(i) < 0 ? -1 : numbers.computeIfAbsent(model.pool(i), pool -> numbers.size()));
        sums = new double[numbers.size()];
        signed = new boolean[model.size()];
        double[] ofChannels = IntStream.range(0, model.channels().size())
                .mapToDouble(this::channelUnit)
                .toArray();
        double least = StatUtils.min(ofChannels);
        units = IntStream.range(0, model.size())
                .mapToDouble(i -> pools[i] < 0 ? least : few)
                .toArray();
        IntStream.range(0, ofChannels.length)
                .forEach(channel -> units[model.expectation(channel)] = ofChannels[channel]);
        firstParameter = model.size() + sums.length;
        size = firstParameter + tracked.length;
    }

    /** Below its unit, a channel's noise adds to its reports, and above, it multiplies them. */
    private double channelUnit(int channel) {
        double[] reports = IntStream.rangeClosed(0, model.origin())
                .mapToDouble(step -> model.report(step, channel))
                .filter(Double::isFinite)
                .toArray();
        if (model.distribution(channel).isOfCounts()) {
            return Arrays.stream(reports).allMatch(report -> report == Math.rint(report))
                    ? 1
                    : Math.min(1, smallest(reports));
        }
        if (model.distribution(channel) == Distribution.LOGNORMAL) {
            return smallest(reports) / 100;
        }
        Sample changes = new Sample(IntStream.range(1, reports.length)
                .mapToDouble(i -> Math.abs(reports[i] - reports[i - 1]))
                .filter(change -> change > 0)
                .toArray());
        return changes.size() == 0 ? smallest(reports) : 2 * changes.quantile(0.5);
    }

    private static double smallest(double[] reports) {
        return Arrays.stream(reports)
                .map(Math::abs)
                .filter(report -> report > 0)
                .min()
                .orElse(1);
    }

    /** Returns the row of the tracked parameter at a place in {@link #tracked}. */
    int row(int place) {
        return firstParameter + place;
    }

    ParameterScale scale(int place) {
        return scales.get(tracked[place]);
    }

    double unit(int element) {
        return units[element];
    }

    double coordinate(int element, double value) {
        return Math.copySign(Math.log(1 + Math.abs(value) / units[element]), value);
    }

    double value(int element, double coordinate) {
        return coordinate > 0 || signed[element]
                ? Math.copySign(units[element] * (Math.exp(Math.abs(coordinate)) - 1), coordinate)
                : 0;
    }

    /** Writes a state into a vector, and leaves its parameters. */
    void encode(double[] state, double[] vector) {
        Arrays.fill(sums, 0);
        for (int i = 0; i < state.length; i++) {
            if (!Double.isFinite(state[i])) {
                throw new SolveException("the model's state is not finite");
            }
            signed[i] |= state[i] < -units[i];
            vector[i] = coordinate(i, state[i]);
            if (pools[i] >= 0) {
                sums[pools[i]] += Math.abs(state[i]);
            }
        }
        for (int pool = 0; pool < sums.length; pool++) {
            vector[state.length + pool] = Math.log(1 + sums[pool] / few);
        }
    }

    void decodeState(double[] vector, double[] state) {
        Arrays.fill(sums, 0);
        for (int i = 0; i < state.length; i++) {
            state[i] = value(i, vector[i]);
            if (pools[i] >= 0) {
                sums[pools[i]] += Math.abs(state[i]);
            }
        }
        for (int pool = 0; pool < sums.length; pool++) {
            sums[pool] = sums[pool] > 0 ? few * Math.max(0, Math.exp(vector[state.length + pool]) - 1) / sums[pool] : 0;
        }
        for (int i = 0; i < state.length; i++) {
            state[i] *= pools[i] >= 0 ? sums[pools[i]] : 1;
        }
    }

    /** Writes the tracked parameters, and leaves the others. */
    void decodeParameters(double[] vector, double[] parameters) {
        for (int place = 0; place < tracked.length; place++) {
            parameters[tracked[place]] = scale(place).value(vector[row(place)]);
        }
    }
}
