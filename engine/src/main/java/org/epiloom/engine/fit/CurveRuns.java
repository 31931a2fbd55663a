package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.data.Region;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.whatif.WhatIfEffect;
import org.epiloom.engine.whatif.WhatIfFactors;

/** Runs a curve model at given parameters, unchanged and under each what-if. One thread uses it. */
final class CurveRuns {
    final Curves curves;

    private final FitSession session;
    private final CurveModel model;
    private final Map<String, Curves> changed = new HashMap<>();

    /**
     * The forecasts of one run.
     *
     * @param random each region's single random runs, if the model made any
     */
    private record Run(List<Forecast.Builder> forecasts, List<List<Forecast>> random) {
        List<Forecast> random(int region) {
            return random.isEmpty() ? List.of() : random.get(region);
        }
    }

    CurveRuns(FitSession session) {
        this.session = session;
        model = (CurveModel) session.specification().model();
        curves = model.curves(session);
    }

    /** Returns each region's signals and point forecast. */
    List<Forecast.Builder> signals(double[] parameters) {
        return signals(curves, parameters);
    }

    private List<Forecast.Builder> signals(Curves source, double[] parameters) {
        List<Region> regions = session.history().regions();
        List<String> emits = session.specification().emits();
        double[][][] signals = new double[regions.size()][emits.size()][session.steps()];
        // Whatever the model leaves unwritten must not pass for a forecast of zero.
        for (double[][] region : signals) {
            Arrays.stream(region).forEach(curve -> Arrays.fill(curve, Double.NaN));
        }
        source.evaluate(parameters.clone(), session.steps(), signals);
        List<Forecast.Builder> forecasts = new ArrayList<>();
        for (int region = 0; region < signals.length; region++) {
            Forecast.Builder forecast = Forecast.of(regions.get(region).name());
            for (int signal = 0; signal < emits.size(); signal++) {
                forecast.curve(emits.get(signal), signals[region][signal]);
                if (emits.get(signal).equals(session.setting().target())) {
                    forecast.points(Arrays.copyOfRange(
                            signals[region][signal], session.history().windowSize(), session.steps()));
                }
            }
            forecasts.add(forecast);
        }
        return forecasts;
    }

    /**
     * Adds all else that the model has to say to its signals, and the what-ifs where curves are wanted.
     *
     * @param mostRuns the most random runs to make, if the model runs at random
     */
    List<Forecast> explained(double[] parameters, List<Forecast.Builder> forecasts, boolean wantsCurves, int mostRuns) {
        Run unchanged = explain(curves, parameters, forecasts, wantsCurves, mostRuns);
        List<Forecast> before = built(forecasts);
        for (WhatIf whatIf : wantsCurves ? session.specification().whatIfs() : List.<WhatIf>of()) {
            try {
                Curves other = model instanceof DeclaredModel
                        ? changed.computeIfAbsent(whatIf.name(), name -> model.curves(session.under(whatIf)))
                        : model.curves(session.under(WhatIfFactors.of(whatIf, session.parameters(), parameters)));
                Run outcome = explain(other, parameters, signals(other, parameters), true, mostRuns);
                for (int i = 0; i < forecasts.size(); i++) {
                    WhatIfEffect effect =
                            new WhatIfEffect(session, session.specification().emits());
                    forecasts
                            .get(i)
                            .whatIf(
                                    whatIf.name(),
                                    ForecastSummary.withIntervals(
                                            effect.assess(
                                                    before.get(i),
                                                    outcome.forecasts().get(i).build()),
                                            effect.assess(unchanged.random(i), outcome.random(i))));
                }
            } catch (SolveException broken) {
                forecasts.forEach(forecast -> forecast.note(
                        "the what-if '" + whatIf.name() + "' could not be solved: " + broken.getMessage()));
            }
        }
        return wantsCurves ? built(forecasts) : before;
    }

    private Run explain(
            Curves source, double[] parameters, List<Forecast.Builder> forecasts, boolean wantsCurves, int mostRuns) {
        if (source instanceof DeclaredCurves declared) {
            return new Run(forecasts, declared.explain(parameters, session.steps(), forecasts, wantsCurves, mostRuns));
        }
        source.explain(parameters.clone(), session.steps(), forecasts);
        return new Run(forecasts, List.of());
    }

    static List<Forecast> built(List<Forecast.Builder> forecasts) {
        return forecasts.stream().map(Forecast.Builder::build).toList();
    }
}
