package org.epiloom.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/** Writes the last origin's fits: parameters, findings, notes, and as many curves as there is room for. */
record Details(Study study, Selection selection, Json json) {
    /** Values of all curves together, at about 6 bytes each. */
    private static final long MOST_VALUES = 500_000;

    void write(Map<String, List<Forecast>> last) {
        json.key("fits")
                .list(
                        study.models(),
                        model -> json.objects(
                                selection.regions(),
                                region -> fit(
                                        model,
                                        Objects.requireNonNull(last.get(model.name()))
                                                .get(region))));
    }

    private void fit(ConfiguredModel model, Forecast forecast) {
        List<String> series = affordable(model, forecast);
        json.key("notes").list(forecast.notes(), json::text);
        json.key("omitted").number(forecast.curveNames().size() - series.size());
        json.key("parameters").objects(forecast.estimates(), estimate -> json.key("name")
                .text(estimate.parameter())
                .key("values")
                .numbers(estimate.value(), estimate.lower(), estimate.upper())
                .key("note")
                .text(estimate.note()));
        outcome(forecast, series);
        json.key("whatIfs").objects(forecast.whatIfs().entrySet(), whatIf -> {
            json.key("name").text(whatIf.getKey());
            outcome(whatIf.getValue(), series);
        });
    }

    private void outcome(Forecast forecast, List<String> series) {
        json.key("findings").objects(forecast.findings().entrySet(), finding -> {
            json.key("name").text(finding.getKey());
            if (finding.getValue() instanceof Finding.Quantity quantity) {
                json.key("number").number(quantity.value());
            } else if (finding.getValue() instanceof Finding.Day day) {
                json.key("day").day(day.value());
            } else if (finding.getValue() instanceof Finding.Remark remark) {
                json.key("text").text(remark.value());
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

    /** The target comes first, then what the model's figures draw, then totals, and single groups last. */
    private List<String> affordable(ConfiguredModel model, Forecast forecast) {
        Set<String> drawn = model.description().figures().stream()
                .flatMap(figure -> figure.series().stream())
                .collect(Collectors.toSet());
        Comparator<String> worth = Comparator.comparing(
                        (String name) -> !name.equals(study.question().target()))
                .thenComparing(name -> !drawn.contains(name))
                .thenComparing(name -> name.endsWith("]"));
        long room = MOST_VALUES
                / ((long) selection.regions().size()
                        * study.models().size()
                        * (1 + forecast.whatIfs().size()));
        List<String> series = new ArrayList<>();
        for (String name : forecast.curveNames().stream().sorted(worth).toList()) {
            room -= (long) forecast.curve(name).length * (forecast.bands(name).isEmpty() ? 1 : 5);
            if (room < 0 && !series.isEmpty()) {
                break;
            }
            series.add(name);
        }
        return series;
    }
}
