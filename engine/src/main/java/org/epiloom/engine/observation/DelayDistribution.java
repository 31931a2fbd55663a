package org.epiloom.engine.observation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.epiloom.api.observation.ReportingDelay;
import org.epiloom.api.solve.SolveException;

/** The share of a day's events that is reported on that day, on the next, and so on. */
public final class DelayDistribution {
    /** The last day takes a tail of this size too. */
    private static final double TAIL = 1e-6;

    private static final int LONGEST = 3650;

    private DelayDistribution() {}

    /** Returns the shares, or throws {@link SolveException} for arguments that make no delay. */
    public static double[] shares(ReportingDelay.Form form, double[] arguments) {
        if (arguments.length == 0) {
            return new double[] {1};
        }
        double sum = Arrays.stream(arguments).sum();
        if (form == ReportingDelay.Form.SHARES) {
            if (!Arrays.stream(arguments).allMatch(share -> share >= 0) || !(Math.abs(sum - 1) <= 0.011)) {
                throw new SolveException("a delay's shares must be at least 0 and sum to 1, but these are "
                        + Arrays.toString(arguments));
            }
            return Arrays.stream(arguments).map(share -> share / sum).toArray();
        }
        if (!(arguments[0] > 0 && arguments[1] > 0 && Double.isFinite(sum))) {
            throw new SolveException(
                    "a delay's mean and sd must be above zero, but they are " + Arrays.toString(arguments));
        }
        // An event happens at any time of its day, so the share reported by a day's end is the mean of the CDF over a
        // day.
        DoubleUnaryOperator area = form == ReportingDelay.Form.GAMMA
                ? gamma(arguments[0], arguments[1])
                : logNormal(arguments[0], arguments[1]);
        DoubleStream.Builder shares = DoubleStream.builder();
        double reported = 0;
        double before = 0;
        for (int day = 1; reported < 1; day++) {
            double after = area.applyAsDouble(day);
            double byNow = after - before > 1 - TAIL || day == LONGEST ? 1 : Math.max(reported, after - before);
            shares.add(byNow - reported);
            reported = byNow;
            before = after;
        }
        return shares.build().toArray();
    }

    /** Returns the integral of the CDF from 0. */
    private static DoubleUnaryOperator gamma(double mean, double sd) {
        double shape = mean * mean / (sd * sd);
        return x -> x * Gamma.regularizedGammaP(shape, x * shape / mean)
                - mean * Gamma.regularizedGammaP(shape + 1, x * shape / mean);
    }

    private static DoubleUnaryOperator logNormal(double mean, double sd) {
        double sigma = Math.sqrt(Math.log1p(sd * sd / (mean * mean)));
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        return x -> x * normal.cumulativeProbability(Math.log(x / mean) / sigma + sigma / 2)
                - mean * normal.cumulativeProbability(Math.log(x / mean) / sigma - sigma / 2);
    }

    /** Returns the shares by period, for events that are spread evenly over periods of some days. */
    public static double[] inPeriods(double[] shares, int days) {
        double[] byPeriod = new double[(shares.length + days - 2) / days + 1];
        for (int lag = 0; lag < shares.length; lag++) {
            for (int day = 0; day < days; day++) {
                byPeriod[(day + lag) / days] += shares[lag] / days;
            }
        }
        return byPeriod;
    }
}
