package org.epiloom.engine.fit;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.epiloom.api.model.Forecast;

/**
 * How much of a series' reports a curve leaves unexplained, where that is more than noise. Flat and noisy reports leave
 * nothing to explain, so only errors that are large and that keep their sign from one report to the next count.
 */
public final class LackOfFit {
    /** From this share on, a curve is hardly better than a level line. */
    private static final double USELESS = 0.9;

    private static final int FEWEST_REPORTS = 8;

    /** The least root mean square error that counts, as a share of the reports' own. In roots, that is about 20% in people. */
    private static final double MATERIAL = 0.1;

    /** The correlation of successive errors that counts, unless the series is so short that noise could reach it. */
    private static final double PERSISTENT = 0.6;

    private static final double MOST_PERSISTENT = 0.9;

    /** No noise makes a curve err this many times as much as a level line, so the errors need not keep their sign. */
    private static final double GROSS = 3;

    private static final String NOTE = "the fitted curve follows ";

    private LackOfFit() {}

    /** Returns the series that say whether a fit is of use: the target and its parts, or all if those are not fitted. */
    static List<ObservedSeries> judged(FitSpecification specification, List<ObservedSeries> all) {
        String target = specification.setting().target();
        List<ObservedSeries> own = all.stream()
                .filter(series -> (specification.emits().get(series.signal()) + "[").startsWith(target + "["))
                .toList();
        return own.isEmpty() ? all : own;
    }

    /**
     * Returns the curve's sum of squared errors over that of the reports' mean, or 0 if the errors may be noise. Both are
     * of square roots, on which counts scatter evenly.
     */
    static double of(ObservedSeries series, double[] predicted) {
        double[] reports = roots(series, series.values());
        double[] curve = roots(series, predicted);
        if (reports.length < FEWEST_REPORTS) {
            return 0;
        }
        double mean = StatUtils.mean(reports);
        double errors = 0;
        double changes = 0;
        double spread = 0;
        for (int i = 0; i < reports.length; i++) {
            double error = curve[i] - reports[i];
            double change = i == 0 ? 0 : error - (curve[i - 1] - reports[i - 1]);
            errors += error * error;
            changes += change * change;
            spread += (reports[i] - mean) * (reports[i] - mean);
        }
        // Durbin and Watson's estimate of the correlation.
        boolean persistent = 1 - changes / (2 * errors)
                > Math.min(MOST_PERSISTENT, Math.max(PERSISTENT, 3 / Math.sqrt(reports.length)));
        return spread > 0
                        && (persistent || errors > GROSS * spread)
                        && errors > MATERIAL * MATERIAL * StatUtils.sumSq(reports)
                ? errors / spread
                : 0;
    }

    /** Returns the signed root of each report's value for one period. */
    private static double[] roots(ObservedSeries series, double[] values) {
        int first = series.running() ? 1 : 0;
        double[] roots = new double[Math.max(0, values.length - first)];
        for (int i = first; i < values.length; i++) {
            double value =
                    (values[i] - (first == 0 ? 0 : values[i - 1])) / (series.lasts()[i] - series.firsts()[i] + 1);
            roots[i - first] = Math.copySign(Math.sqrt(Math.abs(value)), value);
        }
        return roots;
    }

    /** Returns what to tell the user of one region's fitted curves, or empty text if they explain its reports. */
    static String note(FitSpecification specification, List<ObservedSeries> judged, int region, Forecast fit) {
        return judged.stream()
                .filter(series -> series.region() == region)
                .filter(series ->
                        isUseless(series, fit.curve(specification.emits().get(series.signal()))))
                .findFirst()
                .map(series -> NOTE + specification.emits().get(series.signal())
                        + " hardly better than a level line. Try other start values, wider bounds, a shorter training window,"
                        + " or a model whose transmission can change")
                .orElse("");
    }

    /** Returns whether a fit has been found to explain nothing of its reports. */
    public static boolean isNoted(Forecast fit) {
        return fit.notes().stream().anyMatch(note -> note.startsWith(NOTE));
    }

    private static boolean isUseless(ObservedSeries series, double[] curve) {
        if (curve.length == 0) {
            return false;
        }
        double[] predicted = new double[series.size()];
        series.predict(curve, series.anchor(), predicted);
        return of(series, predicted) >= USELESS;
    }
}
