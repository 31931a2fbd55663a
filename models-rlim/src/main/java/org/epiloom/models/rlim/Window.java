package org.epiloom.models.rlim;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.SkipException;

/** The training days' reports, lined up as one form of the algorithm needs them. Day 0 is the first training day. */
final class Window {
    private final Form form;
    private final int tau;
    private final double[] cases;
    private final double[] recoveries;

    private Window(Form form, int tau, double[] cases, double[] recoveries) {
        this.form = form;
        this.tau = tau;
        this.cases = cases;
        this.recoveries = recoveries;
    }

    static Window of(History history, Form form, int tau) {
        return new Window(
                form,
                tau,
                counts(history, "cases", 0),
                counts(history, "recoveries", form == Form.PUBLISHED ? tau : 0));
    }

    private static double[] counts(History history, String signal, int daysBack) {
        Series series = history.region().signal(signal).orElseThrow(() -> new SkipException("needs " + signal));
        double[] daily = series.values();
        for (int day = 0; day < daily.length; day++) {
            // The cubic is fitted day by day, so a total that follows a gap gives each day of it the mean.
            int span = series.span(day);
            Arrays.fill(daily, day + 1 - span, day + 1, series.overSpan(day) / span);
        }
        return IntStream.range(history.windowStart() - daysBack, history.size() - daysBack)
                .mapToDouble(day -> day >= 0 && day < daily.length ? daily[day] : Double.NaN)
                .toArray();
    }

    int size() {
        return cases.length;
    }

    Window firstDays(int days) {
        return new Window(form, tau, Arrays.copyOf(cases, days), Arrays.copyOf(recoveries, days));
    }

    /** Fits the cubic to the recoveries, if there are days enough for that and for the search for ω. */
    Optional<CubicFit> fit() {
        int[] days = IntStream.range(0, size())
                .filter(t -> !Double.isNaN(cases[t] + subtracted(t)))
                .toArray();
        if (days.length == 0 || Arrays.stream(recoveries).noneMatch(count -> count > 0)) {
            return Optional.empty();
        }
        return Cubic.fit(recoveries)
                .map(cubic -> new CubicFit(cubic, form == Form.PUBLISHED ? cubic : cubic.delayed(tau), this, days));
    }

    /** Returns the cases that the curve should match on a day. */
    double wanted(int day, double omega) {
        return cases[day] - omega * subtracted(day);
    }

    /** Returns why {@link #fit()} gave nothing. */
    String shortage() {
        return "needs cases, and recoveries that are not all zero, on at least " + Cubic.LEAST_DAYS + " training days"
                + (form == Form.PUBLISHED ? ", the recoveries from " + tau + " days earlier" : "");
    }

    /** Returns a note on the days that the cubic could not use, or empty text. */
    String gaps() {
        long gaps = Arrays.stream(recoveries).filter(Double::isNaN).count();
        return gaps == 0
                ? ""
                : gaps + " of " + size() + " training days are left out, as the recoveries"
                        + (form == Form.PUBLISHED ? " of " + tau + " days earlier" : "") + " are missing";
    }

    /** Returns a note on negative counts, which the paper's algorithm fits like any other, or empty text. */
    String corrections() {
        long negative = DoubleStream.concat(Arrays.stream(cases), Arrays.stream(recoveries))
                .filter(count -> count < 0)
                .count();
        return negative == 0 ? "" : "negative counts (" + negative + ") are fitted as reported, and can bend the cubic";
    }

    /** The published form takes reinfections out of the reported cases before it compares them. */
    private double subtracted(int day) {
        return form == Form.PUBLISHED ? recoveries[day] : 0;
    }
}
