package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.whatif.WhatIfEffect;

/**
 * The outcomes of a simulation at every draw from its priors, from which sensitivities are worked out. Only numbers are
 * kept, so there can be many more draws than there is room for curves.
 */
final class DrawnOutcomes {
    /** Values held, at 8 bytes each. */
    private static final long MOST_VALUES = 20_000_000;

    private final FitSession session;
    private final int[] slots;
    private final double[][] draws;
    private final WhatIfEffect effect;
    private final Set<String> parameterNames;

    /** For each region, by what-if and then by outcome, a value for each draw. The unchanged run's name is empty. */
    private final List<Map<String, Map<String, double[]>>> regions;

    private long held;
    private int broken;

    /**
     * Runs the model at each draw.
     *
     * @param values all parameters' values
     * @param slots the indices of those that were drawn
     * @param draws their values as {@code [draw][parameter]}
     */
    DrawnOutcomes(FitSession session, double[] values, int[] slots, double[][] draws) {
        this.session = session;
        this.slots = slots;
        this.draws = draws;
        effect = new WhatIfEffect(session, session.specification().emits());
        parameterNames = session.parameters().stream().map(Parameter::name).collect(Collectors.toSet());
        regions = session.history().regions().stream()
                .<Map<String, Map<String, double[]>>>map(region -> new LinkedHashMap<>())
                .toList();
        // A new session starts its random numbers where each what-if's do.
        CurveRuns runs = new CurveRuns(session.under(WhatIf.NONE));
        double[] point = values.clone();
        for (int draw = 0; draw < draws.length; draw++) {
            for (int i = 0; i < slots.length; i++) {
                point[slots[i]] = draws[draw][i];
            }
            List<Forecast> forecasts = run(runs, point);
            for (int region = 0; region < forecasts.size(); region++) {
                keep(regions.get(region), draw, forecasts.get(region));
            }
        }
    }

    private List<Forecast> run(CurveRuns runs, double[] point) {
        try {
            return runs.explained(point, runs.signals(point), true, 1);
        } catch (SolveException failure) {
            broken++;
            return List.of();
        }
    }

    private void keep(Map<String, Map<String, double[]>> region, int draw, Forecast run) {
        Forecast.Builder outcomes = Forecast.of(run.region());
        effect.totals(run).forEach((signal, total) -> outcomes.finding(signal + "_total", total));
        effect.peak(run).ifPresent(peak -> outcomes.finding("peak_day", effect.day(peak)));
        run.findings().forEach(outcomes::finding);
        keep(region, "", draw, outcomes.build());
        run.whatIfs().forEach((name, changed) -> keep(region, name, draw, changed));
    }

    private void keep(Map<String, Map<String, double[]>> region, String whatIf, int draw, Forecast run) {
        Map<String, double[]> outcomes = region.computeIfAbsent(whatIf, fresh -> new LinkedHashMap<>());
        run.findings().forEach((name, finding) -> {
            if (finding instanceof Finding.Quantity quantity && !parameterNames.contains(name)) {
                outcomes.computeIfAbsent(name, fresh -> room())[draw] = quantity.value();
            }
        });
    }

    private double[] room() {
        held += draws.length;
        if (held > MOST_VALUES) {
            throw new SolveException(
                    "draws times what-ifs times findings pass the limit of " + MOST_VALUES + ". Ask for fewer draws");
        }
        double[] missing = new double[draws.length];
        Arrays.fill(missing, Double.NaN);
        return missing;
    }

    /** Gives a region's summary of some of the draws the parameters and the numeric findings of them all. */
    Forecast addTo(int region, Forecast summary) {
        Map<String, Map<String, double[]>> own = regions.get(region);
        Forecast.Builder whole = with(summary, own.getOrDefault("", Map.of()));
        summary.whatIfs()
                .forEach((name, changed) -> whole.whatIf(
                        name, with(changed, own.getOrDefault(name, Map.of())).build()));
        IntStream.range(0, slots.length).forEach(i -> {
            String name = session.parameters().get(slots[i]).name();
            if (session.specification().concerns(name, summary.region())) {
                whole.draws(name, new double[][] {
                    Arrays.stream(draws).mapToDouble(draw -> draw[i]).toArray()
                });
            }
        });
        return whole.note(
                        broken == 0
                                ? ""
                                : "the findings leave out " + broken + " of " + draws.length
                                        + " draws, which broke down")
                .build();
    }

    private Forecast.Builder with(Forecast run, Map<String, double[]> outcomes) {
        Forecast.Builder whole = run.toBuilder();
        outcomes.forEach((name, values) -> {
            double[] known = ForecastSummary.finite(Arrays.stream(values));
            if (2 * known.length >= draws.length - broken || run.findings().containsKey(name)) {
                whole.draws(name, new double[][] {values})
                        .finding(
                                name,
                                new Finding.Quantity(
                                        ForecastSummary.quantile(known, 0.5),
                                        ForecastSummary.quantile(known, 0.025),
                                        ForecastSummary.quantile(known, 0.975)));
            }
        });
        return whole;
    }
}
