package org.epiloom.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;
import org.epiloom.report.sensitivity.Sensitivity;
import org.epiloom.report.wording.FindingLabels;
import org.epiloom.report.wording.Peaks;
import org.epiloom.report.wording.Sweep;
import org.epiloom.report.wording.WhatIfLabels;

/** Writes the last origin's fits: parameters, findings, notes, and as many curves and what-ifs as there is room for. */
record Details(Study study, ChartSelection selection, WhatIfLabels labels, Json json) {
    /** Values of all curves together, at about 6 bytes each. */
    private static final long MOST_VALUES = 500_000;

    private static final int MOST_SERIES = 200;

    /** What-ifs of all fits together, at about 1,000 bytes each without their curves. */
    private static final int MOST_WHAT_IFS = 2000;

    /** More lines than this cannot be told apart. */
    private static final int MOST_WHAT_IFS_DRAWN = 6;

    private static final int MOST_FINDINGS = 60;

    /** Tornado charts of all fits together, and the bars of each. */
    private static final int MOST_TORNADOES = 400;

    private static final int MOST_BARS = 20;

    void write(Map<String, List<Forecast>> last) {
        List<Forecast> charted = last.values().stream()
                .flatMap(forecasts -> selection.regions().stream().map(forecasts::get))
                .toList();
        Posteriors posteriors = new Posteriors(charted, json);
        long changed = charted.stream()
                .filter(forecast -> !forecast.whatIfs().isEmpty())
                .count();
        int whatIfs = (int) Math.max(MOST_WHAT_IFS_DRAWN, MOST_WHAT_IFS / Math.max(1, changed));
        json.key("fits")
                .list(
                        study.models(),
                        model -> json.objects(selection.regions(), region -> {
                            Forecast forecast = Objects.requireNonNull(last.get(model.name()))
                                    .get(region);
                            fit(
                                    model,
                                    forecast,
                                    Sweep.thinned(List.copyOf(forecast.whatIfs().keySet()), whatIfs));
                            posteriors.write(model, forecast);
                            sensitivities(forecast, Math.max(1, MOST_TORNADOES / charted.size()));
                        }));
    }

    private void fit(ConfiguredModel model, Forecast forecast, List<String> whatIfs) {
        List<String> drawn = Sweep.thinned(whatIfs, MOST_WHAT_IFS_DRAWN);
        List<String> series = affordable(model, forecast, 1 + drawn.size());
        json.key("notes").list(forecast.notes(), json::text);
        json.key("omitted").number(forecast.curveNames().size() - series.size());
        json.key("omittedWhatIfs").number(forecast.whatIfs().size() - whatIfs.size());
        json.key("parameters").objects(forecast.estimates(), estimate -> json.key("name")
                .text(estimate.parameter())
                .key("values")
                .numbers(estimate.value(), estimate.lower(), estimate.upper())
                .key("chains")
                .numbers(Stream.of("r_hat", "ess_bulk", "ess_tail")
                        .mapToDouble(kind -> Posteriors.diagnostic(forecast, kind, estimate.parameter()))
                        .toArray())
                .key("note")
                .text(estimate.note()));
        outcome(forecast, series, FindingLabels::value);
        Peaks peaks = new Peaks(study, model);
        json.key("whatIfs").objects(whatIfs, name -> {
            json.key("name").text(name).key("change").text(labels.change(name));
            labels.sweep(name).ifPresent(sweep -> sweep.position().ifPresent(position -> json.key("sweep")
                    .text(sweep.name())
                    .key("swept")
                    .text(labels.swept(sweep.name()))
                    .key("at")
                    .exact(position)));
            Forecast run = Objects.requireNonNull(forecast.whatIfs().get(name));
            outcome(
                    run,
                    drawn.contains(name)
                            ? series.stream()
                                    .filter(Set.copyOf(run.curveNames())::contains)
                                    .toList()
                            : List.of(),
                    (finding, value) -> peaks.value(finding, value, forecast, run));
        });
    }

    /** The unchanged run's outcomes always have their share of the room, however many what-ifs there are. */
    private void sensitivities(Forecast forecast, int room) {
        List<Sensitivity> shown = Stream.concat(
                        Sensitivity.ofWhatIfs(study, forecast).limit(Math.min(MOST_FINDINGS, room)),
                        Sensitivity.ofUnchanged(study, forecast).limit(Math.min(MOST_FINDINGS, room)))
                .toList();
        json.key("sensitivities").objects(shown, found -> json.key("label")
                .text(FindingLabels.label(found.outcome())
                        + (found.whatIf().isEmpty() ? "" : ", under " + found.whatIf()))
                .key("draws")
                .exact(found.draws())
                .key("coefficients")
                .objects(found.coefficients().stream().limit(MOST_BARS).toList(), bar -> json.key("name")
                        .text(bar.parameter())
                        .key("values")
                        .numbers(bar.value(), bar.lower(), bar.upper())));
    }

    private void outcome(Forecast forecast, List<String> series, BiFunction<String, Finding, String> words) {
        List<Map.Entry<String, Finding>> findings = forecast.findings().entrySet().stream()
                .filter(finding -> !FindingLabels.isDiagnostic(finding.getKey()))
                .sorted(Comparator.comparing(finding -> finding.getKey().contains("[")))
                .limit(MOST_FINDINGS)
                .toList();
        json.key("findings").objects(findings, finding -> {
            json.key("name").text(finding.getKey()).key("label").text(FindingLabels.label(finding.getKey()));
            json.key("text").text(words.apply(finding.getKey(), finding.getValue()));
            if (finding.getValue() instanceof Finding.Quantity quantity) {
                json.key("values").numbers(quantity.value(), quantity.lower(), quantity.upper());
            } else if (finding.getValue() instanceof Finding.Day day) {
                json.key("day").day(day.value());
            }
        });
        json.key("curves").objects(series, name -> {
            Map<Double, double[]> bands = forecast.bands(name);
            List<Double> edges = Fans.edges(List.copyOf(bands.keySet()));
            json.key("name").text(name).key("values").numbers(forecast.curve(name));
            json.key("edges")
                    .list(edges, json::number)
                    .key("bands")
                    .list(edges, edge -> json.numbers(Objects.requireNonNull(bands.get(edge))));
        });
    }

    /**
     * The target comes first, then the other signals and what the model's figures draw, then totals, then the levels of
     * one axis, and single strata last.
     */
    private List<String> affordable(ConfiguredModel model, Forecast forecast, int runs) {
        Set<String> drawn = model.description().figures().stream()
                .flatMap(figure -> figure.series().stream())
                .collect(Collectors.toSet());
        Comparator<String> worth = Comparator.comparing(
                        (String name) -> !name.equals(study.question().target()))
                .thenComparing(
                        name -> !drawn.contains(name) && !study.data().signals().containsKey(name))
                .thenComparing(name -> name.endsWith("]"))
                .thenComparing(name -> name.contains(","));
        long room = MOST_VALUES
                / ((long) selection.regions().size() * study.models().size() * runs);
        List<String> series = new ArrayList<>();
        for (String name :
                forecast.curveNames().stream().sorted(worth).limit(MOST_SERIES).toList()) {
            room -= (long) forecast.curve(name).length * (forecast.bands(name).isEmpty() ? 1 : 5);
            if (room < 0 && !series.isEmpty()) {
                break;
            }
            series.add(name);
        }
        return series;
    }
}
