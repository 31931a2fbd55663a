package org.epiloom.report.answer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;
import org.epiloom.report.wording.Verdict;
import org.epiloom.report.wording.WhatIfLabels;

/**
 * What a run's reader came to learn. With what-ifs, that is what each one averts. With a forecast from the newest data,
 * it is what the signal will do. Otherwise it is which model forecast best, or how a simulated epidemic runs.
 *
 * @param model the model of which it opens by speaking; none if it opens by comparing them
 */
public record Answer(List<Passage> passages, Optional<String> model) {
    public static Answer of(Study study, Standings standings, OriginResults last, WhatIfLabels labels) {
        List<ModelFits> changed =
                ModelFits.having(forecast -> !forecast.whatIfs().isEmpty(), study, standings.forecast(), last);
        List<Passage> passages = new ArrayList<>(new WhatIfAnswer(study, labels).passages(changed));
        Optional<String> model = changed.stream().findFirst().map(ModelFits::model);
        if (study.question().isSimulation()) {
            List<ModelFits> runs = ModelFits.having(forecast -> true, study, standings.forecast(), last);
            passages.addAll(new SimulationAnswer(study).passages(runs, changed.isEmpty()));
            return new Answer(withoutRepeats(passages), model);
        }
        boolean isNewest = !last.origin().isBefore(study.data().lastDate());
        Optional<ModelFits> best = ModelFits.having(Answer::hasPoints, study, standings.forecast(), last).stream()
                .filter(fits -> isNewest)
                .findFirst();
        best.ifPresent(fits -> passages.addAll(new ForecastAnswer(study, standings).passages(fits)));
        String verdict = Verdict.of(study, standings);
        passages.add(passages.isEmpty() ? Passage.headline(verdict) : Passage.detail(verdict));
        if (!isNewest) {
            passages.add(Passage.detail(howToForecast(study)));
        }
        return new Answer(withoutRepeats(passages), model.or(() -> best.map(ModelFits::model)));
    }

    private static boolean hasPoints(Forecast forecast) {
        return IntStream.rangeClosed(1, forecast.horizon()).anyMatch(horizon -> !Double.isNaN(forecast.point(horizon)));
    }

    private static String howToForecast(Study study) {
        boolean endsTraining =
                study.models().stream().anyMatch(model -> model.training().to().isPresent());
        return "The last origin is " + study.lastOrigin() + ", and the data runs to "
                + study.data().lastDate() + ". To forecast from the newest data, "
                + (endsTraining ? "leave 'to' out of train." : "give the backtest 'to: latest'.");
    }

    /** One fit may give both the what-ifs and the forecast, and its notes stand once. */
    private static List<Passage> withoutRepeats(List<Passage> passages) {
        Set<Passage> said = new HashSet<>();
        return passages.stream()
                .filter(passage -> !(passage instanceof Passage.Sentences sentences)
                        || sentences.weight() != Passage.Weight.CAUTION
                        || said.add(passage))
                .toList();
    }
}
