package org.epiloom.report.answer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.fit.LackOfFit;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;
import org.epiloom.report.wording.Phrases;

/**
 * What one model made at the last origin.
 *
 * @param forecasts one for each region where it made one, the region with the most reports first
 */
record ModelFits(String model, List<Forecast> forecasts) {
    /** Returns the models that have some forecast of a kind: the best ranked first, and then in the scenario's order. */
    static List<ModelFits> having(Predicate<Forecast> kind, Study study, Leaderboard board, OriginResults last) {
        Map<String, Double> sizes = study.data().regions().stream()
                .collect(Collectors.toMap(region -> region, region -> size(study, region)));
        return Stream.concat(
                        board.rows().stream().map(Leaderboard.Row::model),
                        study.models().stream().map(ConfiguredModel::name))
                .distinct()
                .map(model -> new ModelFits(
                        model,
                        last.forecasts().getOrDefault(model, List.of()).stream()
                                .filter(Forecast::isMade)
                                .filter(kind)
                                .sorted(Comparator.comparingDouble(
                                        forecast -> -sizes.getOrDefault(forecast.region(), 0.0)))
                                .toList()))
                .filter(fits -> !fits.forecasts().isEmpty())
                .toList();
    }

    private static double size(Study study, String region) {
        return study.data()
                .latest(region)
                .signal(study.question().target())
                .map(series -> Arrays.stream(series.values())
                        .filter(value -> value > 0)
                        .sum())
                .orElse(0.0);
    }

    /** Returns the first few regions' forecasts. */
    ModelFits first(int count) {
        return new ModelFits(model, forecasts.subList(0, Math.min(count, forecasts.size())));
    }

    /** Returns what a reader must know before acting on these: where a fit went wrong, and the first one's notes. */
    List<Passage> cautions(Study study) {
        List<Passage> cautions = new ArrayList<>();
        List<Forecast> unsettled = forecasts.stream()
                .filter(forecast -> forecast.status() == Forecast.Status.NOT_CONVERGED)
                .toList();
        if (!unsettled.isEmpty()) {
            cautions.add(Passage.caution("Do not rely on these figures yet: " + model + " did not converge"
                    + places(study, unsettled) + "."));
        }
        List<Forecast> astray = forecasts.stream().filter(LackOfFit::isNoted).toList();
        if (!astray.isEmpty()) {
            cautions.add(Passage.caution(
                    "Do not rely on these figures: " + model + " does not fit its data" + places(study, astray)
                            + ". Check its parameters and population too: a share is written 0.3, not 30."));
        }
        List<Forecast> noted = forecasts.stream()
                .filter(forecast -> !forecast.notes().isEmpty())
                .toList();
        if (!noted.isEmpty()) {
            cautions.add(Passage.caution("Notes on " + model
                    + Phrases.place(study, noted.get(0).region()) + ": "
                    + String.join("; ", noted.get(0).notes()) + "."
                    + (noted.size() > 1
                            ? " fits.csv has notes for " + Phrases.plural(noted.size() - 1, "other region") + "."
                            : "")));
        }
        return cautions;
    }

    private static String places(Study study, List<Forecast> some) {
        return Phrases.place(study, some.get(0).region())
                + (some.size() > 1 ? " and " + Phrases.plural(some.size() - 1, "other region") : "");
    }
}
