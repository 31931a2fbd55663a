package org.epiloom.report.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;
import org.epiloom.report.wording.Phrases;

/** The forecast from the newest data by the model that ranked best, or else by the first, for a few regions. */
record NextPeriods(Study study, OriginResults last) {
    private static final int MOST_REGIONS = 6;
    private static final int MOST_DATES = 4;

    void print(Leaderboard board, PrintWriter out) {
        if (last.origin().isBefore(study.data().lastDate())) {
            boolean endsTraining = study.models().stream()
                    .anyMatch(model -> model.training().to().isPresent());
            out.println();
            Terminal.paragraph(
                    out,
                    "The last origin is " + last.origin() + ", and the data runs to "
                            + study.data().lastDate()
                            + ". To forecast from the newest data, "
                            + (endsTraining ? "leave 'to' out of train." : "give the backtest 'to: latest'."));
            return;
        }
        Stream.concat(
                        board.rows().stream().map(Leaderboard.Row::model),
                        study.models().stream().map(ConfiguredModel::name))
                .filter(model -> !made(model).isEmpty())
                .findFirst()
                .ifPresent(model -> print(model, out));
    }

    private void print(String model, PrintWriter out) {
        List<Forecast> made = made(model);
        List<Forecast> shown = made.subList(0, Math.min(MOST_REGIONS, made.size()));
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of(""), horizons().mapToObj(horizon -> study.data()
                        .period()
                        .plus(last.origin(), horizon)
                        .toString()))
                .toList());
        shown.forEach(forecast -> rows.add(
                Stream.concat(Stream.of(forecast.region()), horizons().mapToObj(horizon -> cell(forecast, horizon)))
                        .toList()));
        out.println();
        Terminal.paragraph(
                out,
                "What " + model + " forecasts for " + study.question().target() + ", by " + Phrases.period(study)
                        + ", from " + last.origin() + ", with 95% intervals where it has them:");
        Terminal.table(out, rows, 0);
        shown.stream()
                .flatMap(forecast -> forecast.notes().stream())
                .distinct()
                .forEach(note -> Terminal.paragraph(out, "Note: " + note + "."));
        out.println("latest.csv has every model, region and date.");
    }

    private List<Forecast> made(String model) {
        return last.forecasts().getOrDefault(model, List.of()).stream()
                .filter(Forecast::isMade)
                .toList();
    }

    /** The first and the last, and whole weeks between them where the horizon is longer than the table. */
    private IntStream horizons() {
        int horizon = study.question().horizon();
        int week = study.data().period().perWeek();
        int step = horizon <= MOST_DATES ? 1 : week * ((horizon - 1) / ((MOST_DATES - 1) * week) + 1);
        return IntStream.rangeClosed(1, horizon).filter(h -> h == 1 || h % step == 0 || h == horizon);
    }

    private String cell(Forecast forecast, int horizon) {
        double lower = study.question().quantile(forecast, horizon, 0.025);
        double upper = study.question().quantile(forecast, horizon, 0.975);
        return Double.isNaN(lower + upper)
                ? Phrases.number(forecast.point(horizon))
                : Phrases.between(forecast.point(horizon), lower, upper);
    }
}
