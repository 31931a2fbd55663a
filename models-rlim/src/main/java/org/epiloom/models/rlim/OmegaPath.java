package org.epiloom.models.rlim;

import java.time.LocalDate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;

/** The paper's figure 5: ω as it comes out when the cubic and ω are both refitted on the first 4, 5, ... days. */
final class OmegaPath {
    static final String SERIES = "omega";
    static final String TREND_SERIES = "omega_trend";

    /** A trend that needs longer than the longest horizon is level. */
    private static final int MOST_DAYS_AHEAD = 36_500;

    private final double[] omegas;
    private final SimpleRegression trend = new SimpleRegression();

    private OmegaPath(double[] omegas) {
        this.omegas = omegas;
        for (int day = 0; day < omegas.length; day++) {
            if (!Double.isNaN(omegas[day])) {
                trend.addData(day, omegas[day]);
            }
        }
    }

    static OmegaPath of(FitContext context, Window window) {
        return new OmegaPath(IntStream.rangeClosed(1, window.size())
                .mapToDouble(days -> window.firstDays(days)
                        .fit()
                        .map(fit -> context.minimise(fit).point()[Rlim.OMEGA])
                        .orElse(Double.NaN))
                .toArray());
    }

    /** Adds the path, its straight-line trend, and the last day before a falling trend passes below λ. */
    void explain(double lambda, LocalDate firstDay, int steps, Forecast.Builder forecast) {
        forecast.curve(
                SERIES,
                IntStream.range(0, steps)
                        .mapToDouble(day -> day < omegas.length ? omegas[day] : Double.NaN)
                        .toArray());
        if (trend.getN() < 2) {
            return;
        }
        forecast.curve(
                TREND_SERIES,
                IntStream.range(0, steps).mapToDouble(trend::predict).toArray());
        double crossing = (lambda - trend.getIntercept()) / trend.getSlope();
        if (trend.getSlope() < 0 && crossing >= 0 && crossing <= MOST_DAYS_AHEAD) {
            forecast.finding("equilibrium_date", firstDay.plusDays((long) crossing));
        }
    }
}
