package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FairRanksTest {
    private static final double NONE = Double.NaN;

    @TempDir
    Path folder;

    @Test
    void missingTheHardCasesDoesNotHelp() throws IOException {
        Desk.Outcome run = new Contest(folder, 4)
                .enter("base", "easy", origin -> 4)
                .enter("base", "hard", origin -> 96)
                .enter("steady", "easy", origin -> 1)
                .enter("steady", "hard", origin -> 59)
                .enter("shirker", "easy", origin -> 2)
                .run("wis, relative-wis");

        assertThat(run.rows("leaderboard"))
                .extracting(
                        row -> cells(row, "model_id", "rank", "n", "missed", "wis", "relative-wis", "relative-wis_n"))
                .containsExactly("steady 1 4 0 1 0.6 8", "shirker 2 4 4 2 0.5 4", "base 3 4 0 4 1 8");
        assertThat(run.words())
                .contains("steady forecast admissions best", "50% below that of shirker", "4 of 8 targets");
        assertThat(run.rows("breakdown", "steady"))
                .extracting(row -> cells(row, "by", "group", "n", "wis"))
                .startsWith("horizon 1 4 1", "location easy 4 1", "location hard 4 59", "origin_date 2024-01-13 1 1");
    }

    /** The local team forecasts only the one place where "good" is worse than the baseline. */
    private Contest unevenField(double localError) {
        Contest contest = new Contest(folder, 8);
        for (String region : List.of("b", "c")) {
            contest.enter("base", region, origin -> 20).enter("good", region, origin -> 2);
        }
        return contest.enter("base", "a", origin -> 8)
                .enter("good", "a", origin -> 12)
                .enter("local", "a", origin -> localError);
    }

    @ParameterizedTest
    @CsvSource({
        "wis,pairwise_skill,pairwise wis",
        "'pairwise-skill, wis',pairwise-skill,error against all models (pairwise skill)"
    })
    void aTeamWithOnePlaceShrinksNoComparison(String metrics, String column, String words) throws IOException {
        Desk.Outcome run = unevenField(24).run(metrics);

        // Good's errors sum to a third of the baseline's. On the place a, the three errors are 12, 8 and 24.
        Map<String, Double> skills =
                Map.of("good", Math.cbrt(1 / 3.0 * 0.5), "base", Math.cbrt(3 / 3.0), "local", Math.cbrt(2 * 3.0));
        skills.forEach(
                (model, skill) -> assertThat(run.standing(model).number(column)).isCloseTo(skill, within(1e-9)));
        assertThat(run.rows("leaderboard"))
                .extracting(row -> cells(row, "model_id", "rank", "n", "missed"))
                .containsExactly("good 1 24 0", "base 2 24 0", "local 3 8 16");
        assertThat(run.standing("base").number("wis")).isEqualTo(16);
        assertThat(run.words())
                .contains("good forecast admissions best: its " + words + " was 45% below that of base")
                .contains("its lead is clear", "ranked by pairwise skill");
    }

    @Test
    void aLeaderWithFewTargetsIsSaidToHaveThem() throws IOException {
        assertThat(unevenField(1).run("wis").words())
                .contains("local forecast admissions best", "only 8 of the 24 targets", "full record is good");
    }

    @Test
    void aPairwiseLeadFromOneLuckyOriginIsNotClear() throws IOException {
        Desk.Outcome run = new Contest(folder, 10)
                .enter("base", "a", origin -> origin == 3 ? 60 : 10)
                .enter("lucky", "a", origin -> 11)
                .enter("brief", "a", origin -> origin == 0 ? 30 : NONE)
                .run("wis");

        assertThat(run.words())
                .contains(
                        "lucky forecast admissions best",
                        "cannot be told apart from base. brief had",
                        "varies too much between origins to rule out chance");
    }

    @Test
    void aModelThatIsFarBehindIsNotCalledAlike() throws IOException {
        // The wild team's errors sum to 1,120 and the leader's to 40, but one origin has nearly all of them.
        Desk.Outcome run = new Contest(folder, 4)
                .enter("base", "a", origin -> origin == 3 ? 20 : 9)
                .enter("good", "a", origin -> 10)
                .enter("wild", "a", origin -> origin == 3 ? 1090 : 10)
                .run("wis");

        assertThat(run.words())
                .contains(
                        "it cannot be told apart from base. wild had 28 times its error, though the gap varies too much");
    }

    @Test
    void aModelThatSharesNoTargetLeavesTheOthersRanked() throws IOException {
        Desk.Outcome run = new Contest(folder, 3)
                .enter("base", "a", origin -> 4)
                .enter("early", "a", origin -> origin < 2 ? 2 : NONE)
                .enter("late", "a", origin -> origin < 2 ? NONE : 1)
                .run("wis, relative-wis");

        assertThat(cells(run.standing("early"), "rank", "n", "wis")).isEqualTo("1 2 2");
        assertThat(cells(run.standing("late"), "rank", "n", "wis", "relative-wis"))
                .isEqualTo(" 0  0.25");
        assertThat(run.words()).contains("late is not ranked", "too few origins (2)");
    }

    @Test
    void correctionsAreNotScoredAndAferCountsTheZerosItLeavesOut() throws IOException {
        Desk.Outcome run = new Contest(folder, 4)
                .enter("base", "a", origin -> 10)
                .report("a", 1, -7)
                .report("a", 2, 0)
                .run("afer, mae");

        assertThat(cells(run.standing("base"), "n", "afer", "afer_n")).isEqualTo("3 10 2");
        assertThat(run.rows("scores"))
                .extracting(row -> cells(row, "observed", "afer", "mae"))
                .containsExactly("100 10 10", "0  110", "100 10 10");
        assertThat(run.words()).contains("afer has no value for 1 of the 3 targets");
    }

    @Test
    void aSteadyLeadIsClear() throws IOException {
        Desk.Outcome run = new Contest(folder, 20)
                .enter("base", "a", origin -> 20 + origin % 3)
                .enter("good", "a", origin -> 10 + origin % 4)
                .run("wis, relative-wis");

        CsvRow good = run.standing("good");
        assertThat(good.number("relative-wis"))
                .isStrictlyBetween(good.number("relative-wis_lower"), good.number("relative-wis_upper"));
        assertThat(good.number("relative-wis_upper")).isLessThan(0.7);
        assertThat(run.words()).contains("its lead is clear");
    }

    /** Fifty regions that err together are no more evidence than one. */
    @Test
    void aLeadFromOneLuckyOriginIsNot() throws IOException {
        Contest contest = new Contest(folder, 10);
        for (int region = 0; region < 50; region++) {
            contest.enter("base", "r" + region, origin -> origin == 3 ? 60 : 10)
                    .enter("lucky", "r" + region, origin -> 11);
        }
        assertThat(contest.run("wis").words())
                .contains("lucky forecast admissions best", "cannot be told apart from base");
    }

    @ParameterizedTest
    @CsvSource({"Cases", "Deaths"})
    void pairwiseSkillAndRelativeWisMatchScoringutils(String target) throws IOException {
        StringBuilder forecasts =
                new StringBuilder("model,location,forecast_date,target_end_date,type,quantile,value\n");
        Set<String> reports = new TreeSet<>();
        for (CsvRow row :
                CsvRow.where("hub/scoringutils/scoringutils_example_quantile.csv.gz", "target_type", target)) {
            forecasts.append(cells(row, "model", "location", "forecast_date", "target_end_date")
                            .replace(' ', ',') + ",quantile," + row.text("quantile_level") + "," + row.text("predicted")
                    + "\n");
            reports.add(cells(row, "location", "target_end_date", "observed").replace(' ', ','));
        }
        List<CsvRow> expected =
                CsvRow.where("hub/scoringutils/scoringutils_pairwise.csv", "target_type", target).stream()
                        .filter(row -> row.text("compare_against").equals("EuroCOVIDhub-baseline"))
                        .toList();
        Desk desk = new Desk(folder);
        desk.write("forecasts.csv", forecasts.toString());
        // As a level, France's one negative count is scored, as it is by scoringutils.
        desk.write("reports.csv", "location,date,reported\nDE,2021-05-01,0\n" + String.join("\n", reports));

        Desk.Outcome run = desk.run("""
                data: {file: reports.csv, region: location, date: date, signals: {reported: {column: reported, kind: current}}}
                period: week
                target: reported
                horizon: 3
                backtest: {from: 2021-05-01, to: 2021-07-10, every: 1}
                baseline: EuroCOVIDhub-baseline
                metrics: [pairwise-skill, relative-wis]
                models:
                """
                + expected.stream()
                        .map(row -> "  - {use: hub-file, file: forecasts.csv, name: " + row.text("model") + "}\n")
                        .collect(Collectors.joining()));

        for (CsvRow row : expected) {
            CsvRow found = run.standing(row.text("model"));
            assertThat(found.number("pairwise-skill")).isCloseTo(row.number("wis_relative_skill"), within(1e-9));
            assertThat(found.number("relative-wis")).isCloseTo(row.number("mean_scores_ratio"), within(1e-9));
        }
    }

    private static String cells(CsvRow row, String... columns) {
        return Arrays.stream(columns).map(row::text).collect(Collectors.joining(" "));
    }
}
