package org.epiloom.numerics.kalman;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Prior;
import org.epiloom.api.model.Estimate;

/** The scale on which a parameter is taken to be normal: its log where it is positive, and else its bounds' width over 4. */
record ParameterScale(Parameter parameter) {
    /** Without a prior, a start is taken to be right within a factor of about 20. */
    private static final double VAGUE = 1.5;

    /** A bound of zero stands this far below the start. */
    private static final double LEAST = 1e-6;

    private static final int GRID = 2000;

    /** A normal belief on this scale. */
    record Belief(double mean, double sd) {}

    private boolean isLog() {
        return parameter.lower() >= 0 && parameter.value() > 0;
    }

    double of(double value) {
        return isLog()
                ? Math.log(value > 0 ? value : LEAST * parameter.value())
                : 4 * value / (parameter.upper() - parameter.lower());
    }

    /** Returns the value at a coordinate, whatever the bounds. */
    double unbounded(double coordinate) {
        return isLog() ? Math.exp(coordinate) : coordinate * (parameter.upper() - parameter.lower()) / 4;
    }

    double value(double coordinate) {
        return Math.max(parameter.lower(), Math.min(parameter.upper(), unbounded(coordinate)));
    }

    double lowest() {
        return of(parameter.lower());
    }

    double highest() {
        return of(parameter.upper());
    }

    boolean hasPrior() {
        return !parameter.prior().equals(Prior.DEFAULT);
    }

    /** Returns the normal with the moments of the prior, or else a wide one about the start. */
    Belief prior() {
        double width = highest() - lowest();
        if (!hasPrior()) {
            return new Belief(of(parameter.value()), Math.min(VAGUE, width / 4));
        }
        Belief coarse = moments(lowest(), highest());
        return moments(
                Math.max(lowest(), coarse.mean() - 8 * coarse.sd()),
                Math.min(highest(), coarse.mean() + 8 * coarse.sd()));
    }

    private Belief moments(double from, double to) {
        double step = (to - from) / GRID;
        double[] points = IntStream.range(0, GRID)
                .mapToDouble(i -> from + (i + 0.5) * step)
                .toArray();
        double[] logs = Arrays.stream(points)
                .map(point -> parameter.prior().logDensity(parameter, value(point)) + (isLog() ? point : 0))
                .toArray();
        double highest = StatUtils.max(logs);
        double[] weights =
                Arrays.stream(logs).map(log -> Math.exp(log - highest)).toArray();
        return new Belief(
                new Mean().evaluate(points, weights),
                Math.sqrt(new Variance(false).evaluate(points, weights) + step * step / 12));
    }

    Estimate estimate(double mean, double sd, String note) {
        return new Estimate(parameter.name(), value(mean), value(mean - 1.96 * sd), value(mean + 1.96 * sd), note);
    }
}
