package org.epiloom.models.rlim;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;

/** The cubic algorithm's curves and findings for one region. */
final class RlimCurves implements Curves {
    static final String CUMULATIVE_SERIES = "cumulative_cases";

    // The preprint's test of plausibility: an illness of 4 to 33 days.
    private static final double LEAST_PLAUSIBLE_LAMBDA = 0.03;
    private static final double MOST_PLAUSIBLE_LAMBDA = 0.25;

    private final FitContext context;
    private final Window window;
    private final CubicFit fit;

    RlimCurves(FitContext context, Window window) {
        this.context = context;
        this.window = window;
        fit = window.fit().orElseThrow(() -> new SkipException(window.shortage()));
    }

    @Override
    public void evaluate(double[] parameters, int steps, double[][][] into) {
        Cubic cases = fit.cases(parameters);
        for (int t = 0; t < steps; t++) {
            into[0][0][t] = Math.max(0, cases.at(t));
            into[0][1][t] = Math.max(0, fit.recoveries().at(t));
        }
    }

    @Override
    public Optional<Residuals> objective() {
        return Optional.of(fit);
    }

    @Override
    public void explain(double[] parameters, int steps, List<Forecast.Builder> forecasts) {
        Forecast.Builder forecast = forecasts.get(0);
        Cubic cases = fit.cases(parameters);
        Cubic recoveries = fit.recoveries();
        forecast.finding("a", cases.a())
                .finding("b", cases.b())
                .finding("c", cases.c())
                .finding("d", cases.d());
        forecast.finding("e", recoveries.a())
                .finding("f", recoveries.b())
                .finding("g", recoveries.c())
                .finding("h", recoveries.d());
        forecast.curve(CUMULATIVE_SERIES, cumulative(cases, steps));
        peak(cases, steps)
                .ifPresent(day -> forecast.finding("peak_date", date(day)).finding("peak_value", cases.at(day)));
        if (context.wantsCurves() && context.parameters().get(Rlim.OMEGA).isFitted()) {
            OmegaPath.of(context, window).explain(parameters[Rlim.LAMBDA], date(0), steps, forecast);
        }
        forecast.note(window.gaps())
                .note(window.corrections())
                .note(belowZero("cases", cases, steps))
                .note(belowZero("recoveries", recoveries, steps))
                .note(implausible(parameters[Rlim.LAMBDA]));
    }

    /** The preprint's figure 4: the cases reported before training, and then those of the curve. */
    private double[] cumulative(Cubic cases, int steps) {
        double[] totals = IntStream.range(0, steps)
                .mapToDouble(t -> Math.max(0, cases.at(t)))
                .toArray();
        totals[0] += reportedBefore(totals[0]);
        for (int t = 1; t < steps; t++) {
            totals[t] += totals[t - 1];
        }
        return totals;
    }

    /** Totals that begin on the first training day already hold that day's cases, for which the curve's stand. */
    private double reportedBefore(double firstDay) {
        Series reports = context.history().region().signal("cases").orElseThrow();
        int start = context.history().windowStart();
        for (int day = start - 1; day >= 0; day--) {
            if (!Double.isNaN(reports.total(day))) {
                return reports.total(day);
            }
        }
        return Double.isNaN(reports.total(start))
                ? IntStream.range(0, start)
                        .mapToDouble(reports::value)
                        .filter(Double::isFinite)
                        .sum()
                : Math.max(0, reports.total(start) - firstDay);
    }

    /** A curve that is level but for rounding has no peak. */
    private static OptionalInt peak(Cubic cases, int steps) {
        return IntStream.range(1, steps - 1)
                .filter(t -> cases.at(t) > Math.max(0, cases.at(t - 1)) && cases.at(t) >= cases.at(t + 1))
                .filter(t -> 2 * cases.at(t) - cases.at(t - 1) - cases.at(t + 1) > 1e-10 * cases.at(t))
                .findFirst();
    }

    private String belowZero(String signal, Cubic cubic, int steps) {
        int[] days = IntStream.range(0, steps).filter(t -> cubic.at(t) < 0).toArray();
        return days.length == 0
                ? ""
                : "the cubic of " + signal + " is negative on " + days.length + (days.length == 1 ? " day" : " days")
                        + ", first on " + date(days[0]) + ", and is given as 0 there";
    }

    private static String implausible(double lambda) {
        return lambda >= LEAST_PLAUSIBLE_LAMBDA && lambda <= MOST_PLAUSIBLE_LAMBDA
                ? ""
                : "lambda is outside the range that the RLIM preprint calls plausible, " + LEAST_PLAUSIBLE_LAMBDA
                        + " to " + MOST_PLAUSIBLE_LAMBDA;
    }

    private LocalDate date(int day) {
        return context.history().date(context.history().windowStart() + day);
    }
}
