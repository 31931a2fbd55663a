package org.epiloom.engine.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.epiloom.api.data.History;
import org.epiloom.api.model.SkipException;
import org.epiloom.engine.study.Studies;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.Pipeline;
import org.epiloom.engine.task.Progress;
import org.epiloom.engine.task.ThreadRunner;
import org.epiloom.engine.task.Worker;
import org.junit.jupiter.api.Test;

/** Cases rise by 10 a day in one region and by 2 in the other, so every error can be worked out by hand. */
class ScoreboardTest {
    private static final Map<String, double[]> CASES =
            Map.of("fast", new double[] {10, 20, 30, 40, 50}, "slow", new double[] {2, 4, 6, 8, 10});

    private static Standings standings(ToDoubleFunction<History> rival, int... origins) {
        Study study = Studies.of(Studies.offering(Map.of("base", Studies::lastReport, "rival", rival)), CASES, origins);
        Scoreboard board = new Scoreboard(study);
        Pipeline.run(
                study,
                new ThreadRunner(new Worker(study)::run, 2, Duration.ofMinutes(1)),
                Progress.SILENT,
                results -> board.add(results, scored -> {}));
        return board.standings();
    }

    private static double mae(Leaderboard board, String model) {
        return board.row(model).orElseThrow().cells().get(0).value();
    }

    @Test
    void modelsAreRankedOverallAndInEachRegion() {
        Standings standings = standings(history -> Studies.lastReport(history) + 9, 1, 2, 3);

        assertThat(standings.forecast().rows()).map(Leaderboard.Row::model).isEqualTo(List.of("rival", "base"));
        assertThat(mae(standings.forecast(), "base")).isEqualTo((10 + 2) / 2.0);
        assertThat(mae(standings.forecast(), "rival")).isEqualTo((1 + 7) / 2.0);
        assertThat(standings.byRegion().get("slow").rows().get(0).model()).isEqualTo("base");
    }

    @Test
    void aForecastOfADayThatIsNotReportedYetIsNotScored() {
        assertThat(standings(Studies::lastReport, 3, 4).forecast().targets()).isEqualTo(2);
    }

    @Test
    void skippingTheHardRegionWinsNothing() {
        Leaderboard board = standings(
                        history -> {
                            if (history.region().name().equals("fast")) {
                                throw new SkipException("too hard");
                            }
                            return Studies.lastReport(history) - 1;
                        },
                        1,
                        2,
                        3)
                .forecast();

        assertThat(board.rows().get(0).model()).isEqualTo("base");
        assertThat(board.row("rival").orElseThrow().missed()).isEqualTo(3);
    }
}
