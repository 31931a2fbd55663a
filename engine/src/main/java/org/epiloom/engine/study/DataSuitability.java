package org.epiloom.engine.study;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.fit.ModelWindow;
import org.epiloom.engine.observation.ObservationPlan;

/** Checks, before any fit, that the data is of a kind that each model's declaration allows. */
public record DataSuitability(Study study, Problems problems) {
    public void check(Optional<Node> start) {
        study.question().start().ifPresent(date -> {
            Position position = start.map(Node::position).orElse(Position.NONE);
            if (date.isAfter(study.origins().get(0))) {
                problems.error(
                        position,
                        "the models start on " + date + ", after the first origin, "
                                + study.origins().get(0));
            } else if (study.models().stream()
                    .noneMatch(model -> model.specification().start().isPresent())) {
                problems.warning(
                        position,
                        "'start' has no effect: none of these models runs from a t = 0. To limit the data, set train: {from: DATE}");
            }
        });
        for (ConfiguredModel model : study.models()) {
            warnOfLateStart(model);
            for (String signal : model.specification().emits()) {
                ObservationPlan.Reports reports =
                        model.specification().reports().of(signal);
                if (reports.declared()) {
                    checkReports(model, signal, reports.distribution().orElseThrow());
                } else if (model.specification().fitter() instanceof Filter
                        && reports.distribution()
                                .filter(Distribution::isOfCounts)
                                .isPresent()) {
                    checkTakenForCounts(model, signal);
                }
            }
        }
    }

    private void warnOfLateStart(ConfiguredModel model) {
        Optional<LocalDate> from = model.training().from();
        if (from.isEmpty()
                || study.question().start().isPresent()
                || !(model.specification().model() instanceof CurveModel)) {
            return;
        }
        for (String region : study.data().regions()) {
            History history = study.history(model, List.of(region), study.lastOrigin());
            int first = ModelWindow.firstValue(history);
            if (first < history.size() && !history.date(first - 1).isBefore(from.get())) {
                problems.warning(
                        model.settings().get("train").position(),
                        (study.data().regions().size() == 1 ? "the data" : region) + " has no value before "
                                + history.date(first) + ", so t = 0 is then and not on " + from.get()
                                + ". To start the models before the first report, write start: " + from.get());
                return;
            }
        }
    }

    /** A filter draws whole counts. That suits averages of counts, but would forecast every share as 0. */
    private void checkTakenForCounts(ConfiguredModel model, String signal) {
        List<String> fitted = model.specification().loss().signals();
        List<Double> values = study.data().regions().stream()
                .flatMap(region -> study.data().latest(region).signal(signal).stream())
                .flatMap(series -> IntStream.range(0, series.size()).mapToObj(series::overSpan))
                .filter(Double::isFinite)
                .toList();
        if ((fitted.isEmpty() || fitted.contains(signal))
                && values.stream()
                        .anyMatch(value -> Math.abs(value - Math.rint(value)) > 1e-6 || (value > 0 && value < 0.5))) {
            Position position = model.specification().setting().position();
            String message =
                    "'" + signal + "' has fractions, but the filter takes it for counts and forecasts whole numbers."
                            + " For a share or a rate, give it distribution: lognormal or normal under observe";
            if (values.stream().allMatch(value -> value <= 1)) {
                problems.error(position, message);
            } else {
                problems.warning(position, message);
            }
        }
    }

    private void checkReports(ConfiguredModel model, String signal, Distribution family) {
        Position position = model.settings()
                .find("observe")
                .filter(Node.Mapping.class::isInstance)
                .flatMap(observe -> observe.asMapping().find(signal.replaceFirst("\\[.*", "")))
                .map(Node::position)
                .orElse(model.specification().setting().position());
        int first = Math.max(
                0,
                study.data()
                        .period()
                        .between(
                                study.data().firstDate(),
                                study.windowStart(model, study.origins().get(0))));
        for (String region : study.data().regions()) {
            Series series = study.data().latest(region).signal(signal).orElse(Series.ofCounts());
            for (int i = first; i < series.size(); i++) {
                double value = series.overSpan(i);
                String report = "'" + signal + "' is " + value + " on "
                        + study.data().period().plus(study.data().firstDate(), i)
                        + (study.data().regions().size() == 1 ? "" : " in " + region);
                if (family.isOfCounts() && Math.abs(value - Math.rint(value)) > 1e-6) {
                    problems.error(
                            position,
                            report + ", but a " + family.key()
                                    + " distribution is of whole counts. Use normal or lognormal, or give the counts themselves");
                    return;
                }
                if (family == Distribution.LOGNORMAL && value <= 0) {
                    problems.error(
                            position,
                            report
                                    + ", but a lognormal report is above zero. Use negative-binomial for counts, or normal");
                    return;
                }
            }
        }
    }
}
