package org.epiloom.models.auto.weekly;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.model.Setting;

/**
 * One region's weeks ahead, as distributions of log(1 + count). A lead is the time in weeks from the origin to the end
 * of the week that is forecast. Leads between those given are interpolated. Later ones keep the last median, and widen.
 */
public final class Outlook {
    /** Nothing is learned from a history, or projected, further ahead than this. */
    public static final int MOST_WEEKS = 8;

    private final double[] leads;
    private final double[] medians;
    private final double[][] deviations;

    /** Starts from the present level, with room for the leads of 1 to some weeks. */
    public Outlook(double level, int weeks, int levels) {
        this(level, IntStream.rangeClosed(1, weeks).asDoubleStream().toArray(), levels);
    }

    /** Starts from the present level, with room for some ascending leads. */
    public Outlook(double level, double[] ahead, int levels) {
        leads = new double[ahead.length + 1];
        System.arraycopy(ahead, 0, leads, 1, ahead.length);
        medians = new double[leads.length];
        deviations = new double[leads.length][levels];
        medians[0] = level;
    }

    /** Returns the number of weeks that a forecast needs, with the half week that days are interpolated over. */
    public static int weeksFor(Setting setting) {
        return Math.min(MOST_WEEKS, setting.period() == Period.DAY ? (setting.horizon() + 9) / 7 : setting.horizon());
    }

    /** Sets the median at one of the leads, and each quantile's distance from it. */
    public void set(double lead, double median, double[] distances) {
        int index = Arrays.binarySearch(leads, lead);
        medians[index] = median;
        deviations[index] = distances.clone();
    }

    /** Returns the average of two outlooks, quantile by quantile, at the leads of this one. */
    public Outlook blend(Outlook other, DoubleUnaryOperator shareAtLead) {
        Outlook blend = new Outlook(0, Arrays.copyOfRange(leads, 1, leads.length), deviations[0].length);
        for (int i = 0; i < leads.length; i++) {
            double othersShare = shareAtLead.applyAsDouble(leads[i]);
            blend.medians[i] = medians[i] + othersShare * (other.median(leads[i]) - medians[i]);
            for (int level = 0; level < deviations[i].length; level++) {
                double own = deviations[i][level];
                blend.deviations[i][level] = own + othersShare * (other.deviation(leads[i], level) - own);
            }
        }
        return blend;
    }

    /** Returns the median at any lead. */
    public double median(double lead) {
        return between(lead, i -> medians[i]);
    }

    double deviation(double lead, int level) {
        double signedSquare = between(lead, i -> deviations[i][level] * Math.abs(deviations[i][level]));
        double widening = Math.max(1, lead / leads[leads.length - 1]);
        return Math.signum(signedSquare) * Math.sqrt(Math.abs(signedSquare) * widening);
    }

    private double between(double lead, IntToDoubleFunction value) {
        int before = 0;
        while (before < leads.length - 2 && leads[before + 1] <= lead) {
            before++;
        }
        double share = Math.min(1, (lead - leads[before]) / (leads[before + 1] - leads[before]));
        return (1 - share) * value.applyAsDouble(before) + share * value.applyAsDouble(before + 1);
    }
}
