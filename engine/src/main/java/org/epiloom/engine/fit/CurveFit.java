package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.engine.whatif.WhatIfEffect;
import org.jspecify.annotations.Nullable;

/** A curve model fitted to a history, or simulated where the history has no signals. */
final class CurveFit implements FittedModel {
    private final CurveModel model;
    private final FitSession attempt;
    private final Curves curves;
    private final Residuals residuals;
    private final @Nullable Minimisation search;
    private final double[] values;

    CurveFit(CurveModel model, FitSession attempt) {
        this.model = model;
        this.attempt = attempt;
        curves = model.curves(attempt);
        Optional<Residuals> own = curves.objective();
        if (own.isPresent() != model.hasOwnObjective()) {
            throw new IllegalStateException(
                    "CurveModel.hasOwnObjective() and Curves.objective() disagree: override both or neither");
        }
        residuals = own.orElseGet(() -> new DataResiduals(attempt.specification(), attempt.history(), curves));
        boolean anyFitted = attempt.parameters().stream().anyMatch(Parameter::isFitted);
        if (residuals.size() == 0 && anyFitted && !attempt.setting().signals().isEmpty()) {
            throw new SkipException("the training window has no usable observation of "
                    + String.join(" or ", attempt.specification().emits()));
        }
        search = residuals.size() == 0
                ? null
                : attempt.search(
                        residuals, residuals instanceof DataResiduals misfit ? misfit.predictions() : residuals);
        values = search == null
                ? attempt.parameters().stream().mapToDouble(Parameter::value).toArray()
                : search.optimum().point();
    }

    /** Returns the forecasts with all that the model has to say, and with what-ifs where curves are wanted. */
    List<Forecast> explained() {
        Map<String, String> doubts = search == null ? Map.of() : search.doubts();
        List<Forecast.Builder> forecasts = draw(curves, values);
        forecasts.forEach(forecast -> report(forecast, doubts));
        curves.explain(values.clone(), steps(), forecasts);
        for (WhatIf whatIf : attempt.wantsCurves() ? attempt.specification().whatIfs() : List.<WhatIf>of()) {
            rerun(whatIf, forecasts);
        }
        return built(forecasts);
    }

    private void rerun(WhatIf whatIf, List<Forecast.Builder> forecasts) {
        try {
            Curves changed = model.curves(attempt.under(whatIf));
            List<Forecast.Builder> outcomes = draw(changed, values);
            changed.explain(values.clone(), steps(), outcomes);
            for (int i = 0; i < forecasts.size(); i++) {
                forecasts
                        .get(i)
                        .whatIf(
                                whatIf.name(),
                                WhatIfEffect.assess(
                                        attempt.specification(),
                                        attempt.history(),
                                        forecasts.get(i).build(),
                                        outcomes.get(i).build()));
            }
        } catch (SolveException broken) {
            forecasts.forEach(forecast ->
                    forecast.note("the what-if '" + whatIf.name() + "' could not be solved: " + broken.getMessage()));
        }
    }

    @Override
    public List<Forecast> forecasts() {
        List<Forecast.Builder> forecasts = draw(curves, values);
        forecasts.forEach(forecast -> report(forecast, Map.of()));
        return built(forecasts);
    }

    @Override
    public List<String> signals() {
        return residuals instanceof DataResiduals misfit
                ? misfit.signals()
                : List.of(attempt.setting().target());
    }

    @Override
    public List<Forecast> refit(History changed) {
        FitSpecification again =
                attempt.specification().withParameters(search == null ? attempt.parameters() : search.restart());
        return Fits.orBreakdown(
                changed, () -> new CurveFit(model, new FitSession(again, changed, attempt.seed(), false, WhatIf.NONE))
                        .forecasts());
    }

    @Override
    public List<Parameter> parameters() {
        return search == null
                ? List.of()
                : search.restart().stream().filter(Parameter::isFitted).toList();
    }

    @Override
    public double logLikelihood(double[] point) {
        double[] errors = new double[residuals.size()];
        try {
            residuals.evaluate(expand(point), errors);
        } catch (SolveException broken) {
            return Double.NEGATIVE_INFINITY;
        }
        // A model's own residuals are taken as normal, with their unknown spread integrated out.
        double likelihood = residuals instanceof DataResiduals misfit
                ? misfit.logLikelihood(errors)
                : -0.5
                        * errors.length
                        * Math.log(Arrays.stream(errors)
                                        .map(error -> error * error)
                                        .sum()
                                + Double.MIN_NORMAL);
        return Double.isNaN(likelihood) ? Double.NEGATIVE_INFINITY : likelihood;
    }

    @Override
    public List<Forecast> forecastsAt(double[] point) {
        return Fits.orBreakdown(attempt.history(), () -> built(draw(curves, expand(point))));
    }

    private double[] expand(double[] point) {
        double[] all = values.clone();
        for (int i = 0; search != null && i < point.length; i++) {
            all[search.free()[i]] = point[i];
        }
        return all;
    }

    private void report(Forecast.Builder forecast, Map<String, String> doubts) {
        if (search == null) {
            Minimisation.unfitted(attempt.parameters()).forEach(forecast::estimate);
        } else {
            search.report(forecast, doubts);
        }
    }

    private int steps() {
        return attempt.history().windowSize() + attempt.setting().horizon();
    }

    private List<Forecast.Builder> draw(Curves source, double[] parameters) {
        List<Region> regions = attempt.history().regions();
        List<String> emits = attempt.specification().emits();
        double[][][] signals = new double[regions.size()][emits.size()][steps()];
        // Whatever the model leaves unwritten must not pass for a forecast of zero.
        Arrays.stream(signals).flatMap(Arrays::stream).forEach(curve -> Arrays.fill(curve, Double.NaN));
        source.evaluate(parameters.clone(), steps(), signals);
        List<Forecast.Builder> forecasts = new ArrayList<>();
        for (int region = 0; region < signals.length; region++) {
            Forecast.Builder forecast = Forecast.of(regions.get(region).name());
            for (int signal = 0; signal < emits.size(); signal++) {
                forecast.curve(emits.get(signal), signals[region][signal]);
                if (emits.get(signal).equals(attempt.setting().target())) {
                    forecast.points(Arrays.copyOfRange(
                            signals[region][signal], attempt.history().windowSize(), steps()));
                }
            }
            forecasts.add(forecast);
        }
        return forecasts;
    }

    private static List<Forecast> built(List<Forecast.Builder> forecasts) {
        return forecasts.stream().map(Forecast.Builder::build).toList();
    }
}
