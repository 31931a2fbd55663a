package org.epiloom.numerics.uncertainty;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.numerics.statistics.Reported;
import org.epiloom.numerics.statistics.Sample;
import org.epiloom.numerics.statistics.Scale;

/**
 * One signal's reports in the training window, beside the fitted curve.
 *
 * @param start the index of the window's first period
 * @param fitted the curve over the window
 */
record Scatter(Reported reported, int start, double[] fitted) {
    /** The scatter of the latest periods is the best guide to that of the next. */
    private static final int RECENT = 28;

    /** For a model that draws no curve, the mean of the week before each report stands in. */
    static Scatter of(History history, Region region, String signal, Forecast fit) {
        Reported reported = Reported.of(region, signal);
        double[] curve = fit.curve(signal);
        int week = history.period().perWeek();
        int start = history.windowStart();
        double[] fitted = new double[history.windowSize()];
        boolean drawn = curve.length >= fitted.length
                && Arrays.stream(curve, 0, fitted.length).anyMatch(Double::isFinite);
        Arrays.setAll(
                fitted,
                step -> reported.possible(drawn ? curve[step] : reported.mean(start + step - week, start + step)));
        return new Scatter(reported, start, fitted);
    }

    /** Returns the series with each residual multiplied by its step's factor. Gaps and corrections stay as they are. */
    Series resampled(double[] factors) {
        double[] values = reported.series().values();
        for (int step = 0; step < fitted.length; step++) {
            double residual = reported.at(start + step) - fitted[step];
            if (Double.isFinite(residual)) {
                values[start + step] = reported.possible(fitted[step] + factors[step] * residual);
            }
        }
        return reported.series().withValues(values);
    }

    /** Returns the latest residuals on the root scale, and their negatives. */
    Sample noise() {
        return new Sample(IntStream.iterate(fitted.length - 1, step -> step >= 0, step -> step - 1)
                .mapToDouble(step ->
                        Scale.ROOT.error(fitted[step], reported.unrepaired().at(start + step)))
                .filter(Double::isFinite)
                .limit(RECENT)
                .flatMap(error -> DoubleStream.of(error, -error))
                .toArray());
    }
}
