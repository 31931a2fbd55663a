package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Partial rank correlations over a Latin hypercube, on models whose outcomes have closed forms. */
class SensitivityTest {
    /** Total cases are (1 - cover) N (1 - exp(-10 k)), whatever the rate of recovery. */
    private static final String HAZARD = """
            start: 2021-01-01
            horizon: 10
            population: 10000
            draws: 200
            models:
              - name: hazard
                use: compartments
                compartments: [S, V, I, R]
                initial: {V: cover * N, S: rest}
                flows: {illness: {from: S, to: I, rate: k}, recovery: {from: I, to: R, rate: gamma}}
                observe: {cases: illness}
                parameters:
                  k: 0.02
                  gamma: {bounds: [0.1, 0.5], prior: uniform}
                  cover: {bounds: [0, 0.4], prior: uniform}
            """;

    @TempDir
    Path folder;

    private static CsvRow row(Desk.Outcome done, String outcome, String parameter) {
        return done.rows("sensitivity").stream()
                .filter(row -> row.text("outcome").equals(outcome)
                        && row.text("parameter").equals(parameter))
                .findFirst()
                .orElseThrow();
    }

    /** Spearman's coefficient of two normal variables with a correlation. */
    private static double ofRanks(double correlation) {
        return 6 / Math.PI * Math.asin(correlation / 2);
    }

    @Test
    void aRatioOfLogNormalsHasTheCoefficientsOfItsClosedForm() throws IOException {
        Desk.Outcome done = new Desk(folder).run("""
                start: 2021-01-01
                horizon: 5
                population: 10000
                draws: 10000
                models:
                  - use: seir
                    initial: {I: 10}
                    parameters:
                      beta: {bounds: [0.01, 10], prior: {lognormal: [0.5, 0.2]}}
                      gamma: {bounds: [0.01, 10], prior: {lognormal: [0.2, 0.1]}}
                      sigma: {bounds: [0.2, 0.5], prior: uniform}
                """);

        // log R0 = log beta - log gamma, a sum of two independent normal variables.
        double beta = ofRanks(2 / Math.sqrt(5));
        double gamma = ofRanks(-1 / Math.sqrt(5));
        assertThat(row(done, "R0", "beta").number("prcc"))
                .isCloseTo(beta / Math.sqrt(1 - gamma * gamma), within(0.002));
        assertThat(row(done, "R0", "gamma").number("prcc"))
                .isCloseTo(gamma / Math.sqrt(1 - beta * beta), within(0.008));
        CsvRow idle = row(done, "R0", "sigma");
        assertThat(idle.number("prcc")).isCloseTo(0, within(0.035));
        assertThat(idle.number("upper") - idle.number("lower")).isCloseTo(2 * 1.96 / 100, withinPercentage(1));
        assertThat(idle.whole("draws")).isEqualTo(10000);
        assertThat(row(done, "infections_total", "beta").number("lower")).isPositive();
    }

    @Test
    void oneParameterThatDecidesAnOutcomeLeavesNothingToTheOthers() throws IOException {
        Desk.Outcome done = new Desk(folder).run(HAZARD + "what_if: {jab: [{parameter: cover, set: 0.5}]}");

        assertThat(row(done, "cases_total", "cover").number("prcc")).isCloseTo(-1, within(1e-6));
        assertThat(row(done, "cases_total", "gamma").number("prcc")).isCloseTo(0, within(1e-6));
        assertThat(row(done, "cases_averted", "cover").text("what_if")).isEqualTo("jab");
        assertThat(row(done, "cases_averted", "cover").number("prcc")).isCloseTo(-1, within(1e-6));
        // Cases are highest on the first day in every draw.
        assertThat(done.rows("sensitivity"))
                .noneMatch(row -> row.text("outcome").equals("peak_day"));
        assertThat(done.words()).contains("Total cases: most sensitive to cover (-1.00), by partial rank correlation.");
        assertThat(Files.readString(done.results().resolve("report.html")))
                .contains("\"label\":\"Cases averted, under jab\"");
    }

    @Test
    void eachSliceOfARangeHasOneDrawAndEachDrawItsOutcome() throws IOException {
        List<CsvRow> draws = new Desk(folder).run(HAZARD).rows("draws");
        double[] cover = values(draws, "cover");
        double[] cases = values(draws, "cases_total");

        assertThat(Arrays.stream(cover)
                        .mapToInt(value -> (int) (value / 0.4 * 200))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, 200).toArray());
        assertThat(cases)
                .containsExactly(
                        Arrays.stream(cover)
                                .map(share -> (1 - share) * 10000 * (1 - Math.exp(-0.2)))
                                .toArray(),
                        within(0.01));
    }

    private static double[] values(List<CsvRow> draws, String name) {
        return CsvRow.numbers(
                draws.stream().filter(row -> row.text("name").equals(name)).toList(), "value");
    }

    @Test
    void drawsThatBreakDownAreLeftOutAndCounted() throws IOException {
        // A fifth of this range vaccinates more people than there are.
        Desk.Outcome done = new Desk(folder).run(HAZARD.replace("[0, 0.4]", "[0, 1.25]"));

        assertThat(row(done, "cases_total", "cover").whole("draws")).isEqualTo(160);
        assertThat(row(done, "cases_total", "cover").number("prcc")).isCloseTo(-1, within(1e-6));
        assertThat(done.words()).contains("leave out 40 of 200 draws");
    }

    @Test
    void drawsWithoutPriorsAreWarnedOf() throws IOException {
        Desk.Outcome done = new Desk(folder).run(HAZARD.replace(", prior: uniform", ""));

        assertThat(done.err()).contains("'draws' has no effect");
        assertThat(done.results().resolve("sensitivity.csv")).doesNotExist();
    }
}
