package org.epiloom.models.auto.renewal;

import java.util.Arrays;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.models.auto.weekly.TrendState;

/** The days from one case to the cases that it causes, and the renewal equation that follows from them. */
public final class SerialInterval {
    /** A mean of about 4 days, which suits the common respiratory viruses. */
    public static final SerialInterval USUAL = new SerialInterval(0.05, 0.15, 0.2, 0.2, 0.15, 0.1, 0.08, 0.07);

    private static final int WEEK = 7;

    private final double[] shares;

    private SerialInterval(double... shares) {
        this.shares = shares;
    }

    /** Reads the shares of days 1, 2 and so on. */
    static SerialInterval read(Node node) {
        double[] shares = node.asList().stream().mapToDouble(Node::asNumber).toArray();
        double sum = Arrays.stream(shares).sum();
        if (Arrays.stream(shares).anyMatch(share -> share < 0) || Math.abs(sum - 1) > 0.01) {
            throw new InvalidInputException(
                    node.position(),
                    "serial_interval: expected the shares of days 1, 2 and so on, none negative and adding up to 1,"
                            + " such as [0.2, 0.5, 0.3]");
        }
        return new SerialInterval(
                Arrays.stream(shares).map(share -> share / sum).toArray());
    }

    /** Returns the cases on a day if the reproduction number were 1. */
    double pressure(double[] cases, int day) {
        double sum = 0;
        for (int lag = 1; lag <= Math.min(day, shares.length); lag++) {
            sum += shares[lag - 1] * cases[day - lag];
        }
        return sum;
    }

    /**
     * Carries on an epidemic that has been growing at some rate per week, while its reproduction number fades towards 1.
     *
     * @return the log of each coming week's cases over those of the week just ended
     */
    public double[] project(double growth, int weeks) {
        int known = Math.max(WEEK, shares.length);
        double[] cases = new double[known + weeks * WEEK];
        double dailyFactor = Math.exp(growth / WEEK);
        cases[0] = 1;
        for (int day = 1; day <= known; day++) {
            cases[day] = cases[day - 1] * dailyFactor;
        }
        double dailyDamping = Math.pow(TrendState.DAMPING, 1.0 / WEEK);
        // A week's growth belongs to its middle, so it has been fading for half a week already.
        double logR = Math.log(cases[known] / pressure(cases, known)) * TrendState.DAMPING;
        for (int day = known; day < cases.length; day++) {
            logR *= dailyDamping;
            cases[day] = Math.exp(logR) * pressure(cases, day);
        }
        double latest = total(cases, known);
        double[] changes = new double[weeks];
        Arrays.setAll(changes, week -> Math.log(total(cases, known + (week + 1) * WEEK) / latest));
        return changes;
    }

    private static double total(double[] cases, int end) {
        double sum = 0;
        for (int day = end - WEEK; day < end; day++) {
            sum += cases[day];
        }
        return sum;
    }
}
