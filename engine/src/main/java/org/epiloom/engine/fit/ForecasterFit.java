package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;

/** The run of a model that is any code from history to forecast. It can be redone, but not probed. */
final class ForecasterFit implements OpaqueFit {
    private final Forecaster model;
    private final FitSession attempt;
    private final List<Forecast> forecasts;

    ForecasterFit(Forecaster model, FitSession attempt) {
        this.model = model;
        this.attempt = attempt;
        List<Forecast> given = ForecastValidation.inOrder(attempt.history(), model.forecast(attempt));
        Map<String, String> doubts =
                attempt.firstSearch().map(Minimisation::doubts).orElse(Map.of());
        forecasts = given.stream().map(forecast -> completed(forecast, doubts)).toList();
    }

    private Forecast completed(Forecast forecast, Map<String, String> doubts) {
        if (!forecast.isMade()) {
            return forecast;
        }
        Forecast.Builder completed = forecast.toBuilder();
        double[] curve = forecast.curve(attempt.setting().target());
        int window = attempt.history().windowSize();
        if (forecast.horizon() == 0 && curve.length > window) {
            completed.points(Arrays.copyOfRange(curve, window, curve.length));
        }
        if ((forecast.quantileHorizon() > 0 || forecast.samples().length > 0) && !model.givesQuantiles()) {
            completed.note(
                    "the uncertainty method replaces the model's quantiles, because its givesQuantiles() is false");
        }
        if (forecast.estimates().isEmpty()) {
            attempt.firstSearch().ifPresent(search -> search.report(completed, doubts));
        }
        return completed.build();
    }

    @Override
    public List<Forecast> forecasts() {
        return forecasts;
    }

    @Override
    public List<String> signals() {
        return List.of(attempt.setting().target());
    }

    @Override
    public List<Forecast> refit(History changed) {
        return Fits.orBreakdown(
                changed,
                () -> new ForecasterFit(model, attempt.on(attempt.specification(), changed, true)).forecasts());
    }
}
