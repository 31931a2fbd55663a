package org.epiloom.engine.observation;

import java.util.Arrays;

/**
 * Turns one series' daily values into each period's expected report: delayed, and then summed over the period or read at
 * its end. That is linear, so it serves tangents too. One thread uses it.
 */
public final class ReportingProcess {
    private final ReportCalendar calendar;
    private final boolean isCount;
    private double[] shares = {1};

    /** The share that takes at least each lag. */
    private double[] tails = {1, 0};

    public ReportingProcess(ReportCalendar calendar, boolean isCount) {
        this.calendar = calendar;
        this.isCount = isCount;
    }

    /** Sets the share of a day's events that is reported after each lag. */
    public void setDelay(double[] byLag) {
        if (Arrays.equals(shares, byLag)) {
            return;
        }
        shares = byLag;
        tails = new double[byLag.length + 1];
        for (int lag = byLag.length - 1; lag >= 0; lag--) {
            tails[lag] = tails[lag + 1] + byLag[lag];
        }
    }

    /** Returns the longest lag. */
    public int reach() {
        return shares.length - 1;
    }

    /** Returns how much of a day's value shows in a period's report. The first day stands for all before it too. */
    public double weight(int day, int step) {
        int last = calendar.end(step) - day;
        if (!isCount) {
            return day == 0 ? tail(last) : tail(last) - tail(last + 1);
        }
        int first = calendar.end(step - 1) + 1 - day;
        double weight = tail(first) - tail(last + 1);
        for (int lag = Math.max(1, first + 1); day == 1 && !calendar.beginsAtZero() && lag <= last + 1; lag++) {
            weight += tail(lag);
        }
        return weight;
    }

    private double tail(int lag) {
        return tails[Math.max(0, Math.min(tails.length - 1, lag))];
    }

    private int firstDay(int step) {
        return isCount ? Math.max(1, calendar.end(step - 1) + 1 - reach()) : Math.max(0, calendar.end(step) - reach());
    }

    /** Writes the reports of some steps. A count has none at step 0, whose period lies before t = 0. */
    public void apply(double[] daily, double[] into, int steps) {
        into[0] = isCount || calendar.end(0) < 0 ? Double.NaN : daily[0];
        if (reach() == 0 && calendar.end(steps - 1) == steps - 1) {
            System.arraycopy(daily, 1, into, 1, steps - 1);
            return;
        }
        for (int step = 1; step < steps; step++) {
            double sum = 0;
            for (int day = firstDay(step); day <= calendar.end(step); day++) {
                sum += weight(day, step) * daily[day];
            }
            into[step] = sum;
        }
    }

    /** Writes how a function of the reports changes with each daily value, from how it changes with each report. */
    public void transposed(double[] byReport, double[] into, int steps) {
        into[0] = isCount || calendar.end(0) < 0 ? 0 : byReport[0];
        if (reach() == 0 && calendar.end(steps - 1) == steps - 1) {
            System.arraycopy(byReport, 1, into, 1, steps - 1);
            return;
        }
        Arrays.fill(into, 1, calendar.end(steps - 1) + 1, 0);
        for (int step = 1; step < steps; step++) {
            for (int day = firstDay(step); day <= calendar.end(step); day++) {
                into[day] += weight(day, step) * byReport[step];
            }
        }
    }
}
