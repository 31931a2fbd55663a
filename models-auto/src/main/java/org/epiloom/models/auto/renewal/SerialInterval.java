package org.epiloom.models.auto.renewal;

import java.util.Arrays;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.models.auto.weekly.Step;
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
     * Carries on an epidemic that has been growing at some rate per step, while its reproduction number fades towards 1.
     *
     * @return the log of each coming step's cases over those of the step just ended
     */
    public double[] project(double growth, int steps, Step step) {
        int length = (int) step.days();
        int known = Math.max(length, shares.length);
        double[] cases = new double[known + steps * length];
        double dailyFactor = Math.exp(growth / length);
        cases[0] = 1;
        for (int day = 1; day <= known; day++) {
            cases[day] = cases[day - 1] * dailyFactor;
        }
        double dailyDamping = Math.pow(TrendState.DAMPING, 1.0 / WEEK);
        // The growth was measured between the middles of the last two steps, so it has been fading for a step already.
        double logR = Math.log(cases[known] / pressure(cases, known)) * Math.pow(TrendState.DAMPING, step.weeks());
        for (int day = known; day < cases.length; day++) {
            logR *= dailyDamping;
            cases[day] = Math.exp(logR) * pressure(cases, day);
        }
        double latest = total(cases, known, length);
        double[] changes = new double[steps];
        Arrays.setAll(changes, i -> Math.log(total(cases, known + (i + 1) * length, length) / latest));
        return changes;
    }

    private static double total(double[] cases, int end, int length) {
        double sum = 0;
        for (int day = end - length; day < end; day++) {
            sum += cases[day];
        }
        return sum;
    }
}
