package org.epiloom.report.answer;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.Study;

/**
 * The end of a forecast beside the latest reports. Daily counts swing with the weekday, so for them both are the mean
 * day of a week.
 *
 * @param now the latest report, or NaN if the last week has none
 * @param start the median with which the forecast begins
 * @param end the date of the last horizon
 * @param days how many days' forecasts are averaged, which is 1 unless they are daily counts
 * @param quantiles at the scenario's levels, or none
 */
record ForecastChange(
        double now, double start, LocalDate end, int days, double median, List<Double> levels, List<Double> quantiles) {
    /** From this chance on, a direction is called probable. */
    private static final double PROBABLE = 2.0 / 3;

    /** A forecast that moves back by less than this share of its jump from the latest report is as good as level. */
    private static final double NOTABLE_RETURN = 0.1;

    /** Which way a signal is going. */
    enum Direction {
        RISE,
        FALL,
        UNCLEAR
    }

    static ForecastChange of(Study study, Forecast forecast) {
        Period period = study.data().period();
        Series reports = study.data()
                .latest(forecast.region())
                .signal(study.question().target())
                .orElse(Series.ofCounts());
        int span = reports.kind() == Series.Kind.CURRENT ? 1 : period.perWeek();
        int last = IntStream.rangeClosed(1, forecast.horizon())
                .filter(horizon -> !Double.isNaN(forecast.point(horizon)))
                .max()
                .orElseThrow();
        int[] horizons = IntStream.rangeClosed(Math.max(1, last - span + 1), last)
                .filter(horizon -> !Double.isNaN(forecast.point(horizon)))
                .toArray();
        List<Double> levels = study.question().levels();
        List<Double> quantiles = levels.stream()
                .map(level -> Arrays.stream(horizons)
                        .mapToDouble(horizon -> study.question().quantile(forecast, horizon, level))
                        .average()
                        .orElseThrow())
                .filter(Double::isFinite)
                .toList();
        return new ForecastChange(
                latest(reports, period.between(study.data().firstDate(), study.lastOrigin()), period.perWeek(), span),
                IntStream.rangeClosed(1, last)
                        .mapToDouble(forecast::point)
                        .filter(Double::isFinite)
                        .limit(horizons.length)
                        .average()
                        .orElseThrow(),
                period.plus(study.lastOrigin(), last),
                horizons.length,
                Arrays.stream(horizons).mapToDouble(forecast::point).average().orElseThrow(),
                levels,
                quantiles);
    }

    /** Returns the mean per period of the last reports that cover a span, among those of the last week. */
    private static double latest(Series reports, int origin, int week, int span) {
        double sum = 0;
        int covered = 0;
        for (int index = origin; index > origin - week && covered < span; index--) {
            if (reports.overSpan(index) >= (reports.kind() == Series.Kind.CURRENT ? Double.NEGATIVE_INFINITY : 0)) {
                sum += reports.overSpan(index);
                covered += reports.span(index);
            }
        }
        return sum / covered;
    }

    /** Returns whether the quantiles lie on both sides of the median, and there is a report to compare them with. */
    boolean hasChances() {
        return !quantiles.isEmpty() && levels.get(0) < 0.5 && levels.get(levels.size() - 1) > 0.5 && !Double.isNaN(now);
    }

    /** Returns the chance of a value above the latest report. Past the outer levels it is the least that they show. */
    double chanceOfRise() {
        int above = (int) quantiles.stream().filter(quantile -> quantile <= now).count();
        return above == quantiles.size() ? 0 : 1 - levelBelow(above);
    }

    double chanceOfFall() {
        int below = (int) quantiles.stream().filter(quantile -> quantile < now).count();
        return below == 0 ? 0 : below == quantiles.size() ? levels.get(below - 1) : levelBelow(below);
    }

    /** Returns the level of the latest report, which lies between a quantile and the one before it. */
    private double levelBelow(int next) {
        if (next == 0) {
            return levels.get(0);
        }
        double share = (now - quantiles.get(next - 1)) / (quantiles.get(next) - quantiles.get(next - 1));
        return levels.get(next - 1) + share * (levels.get(next) - levels.get(next - 1));
    }

    Direction direction() {
        if (!hasChances()) {
            return Direction.UNCLEAR;
        }
        return chanceOfRise() >= PROBABLE
                ? Direction.RISE
                : chanceOfFall() >= PROBABLE ? Direction.FALL : Direction.UNCLEAR;
    }

    /** Returns whether the direction comes only from where the forecast begins, since it then goes the other way. */
    boolean isOffset() {
        double back = direction() == Direction.RISE ? start - median : median - start;
        return direction() != Direction.UNCLEAR && back > NOTABLE_RETURN * Math.abs(start - now);
    }

    /** Returns whether the latest report lies beyond every quantile, so that only a least chance is known. */
    boolean isBeyondQuantiles() {
        return now < quantiles.get(0) || now > quantiles.get(quantiles.size() - 1);
    }

    /** Returns the quantile at a level, or NaN. */
    double quantile(double level) {
        return quantiles.isEmpty() || !levels.contains(level) ? Double.NaN : quantiles.get(levels.indexOf(level));
    }
}
