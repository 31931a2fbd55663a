package org.epiloom.runner.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips that leave a scenario able to run, and its results wrong. */
class WarningsTest {
    private static final String SOUND = """
    data: counts.csv
    population: 100000
    horizon: 7
    models:
      - use: compartments
        compartments: [S, I, R]
        initial: {I: 1, S: rest}
        flows:
          infection: {from: S, to: I, rate: beta * I / N}
          recovery: {from: I, to: R, rate: gamma}
        observe: {cases: infection, admissions: recovery / 10}
        parameters: {beta: {start: 0.5, bounds: [0.1, 2]}, gamma: 0.2}
    what_if:
      closure: [{parameter: beta, multiply: 0.5, from: 2021-01-05}]
    """.replace(
                    "counts.csv",
                    "{file: counts.csv, date: date, signals: {cases: {column: c, kind: new}, admissions: {column: a, kind: new}}}");

    @TempDir
    Path folder;

    @Test
    void aSoundScenarioGetsNone() throws IOException {
        assertThat(warnings(SOUND)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    ", S: rest"     | ""                              | 9:    | S starts empty and no flow leads into it
    I / N           | I                               | 9:    | Did you mean I / N?
    beta * I        | beta * S * I                    | 9:    | so it counts twice
    admissions: rec | admisions: rec                  | 11:   | Did you mean 'admissions'?
    "R]"            | "R]~    groups: {a: 1, b: 1}"   | 10:   | Did you mean N_group
    2021-01-05      | 2021-03-01                      | 14:   | changes nothing
    """)
    void aSlipIsNamedWithItsLine(String sound, String slip, String line, String warning) throws IOException {
        assertThat(warnings(SOUND.replace(sound, slip.replace('~', '\n')))).contains("scenario.yaml:" + line, warning);
    }

    @Test
    void aRateForEachPairOfPeopleIsNoSlip() throws IOException {
        assertThat(warnings(SOUND.replace("I / N", "I").replace("0.5, bounds: [0.1", "1e-5, bounds: [1e-7")))
                .isEmpty();
    }

    @Test
    void aMetricThatTakesTheNameOfAnotherColumn() throws IOException {
        assertThat(warnings(SOUND + "metrics: [{use: mae, name: my_error}, {use: rmse, name: bias_upper}]"))
                .isEmpty();
        assertThat(warnings(SOUND + "metrics: [mae, {use: rmse, name: mae_n}]").toString())
                .contains("'epiloom_mae_n'");
    }

    @Test
    void aModelInSharesIsNoSlip() throws IOException {
        assertThat(warnings(SOUND.replace("I / N", "I").replace("100000", "1").replace("I: 1,", "I: 0.01,")))
                .doesNotContain("Did you mean");
    }

    @Test
    void aWhatIfThatEndsBeforeTheTrainingBeginsChangesNothing() throws IOException {
        assertThat(warnings(SOUND.replace("from: 2021-01-05", "to: 2021-01-01") + "train: {last: 2}"))
                .contains("the models run from 2021-01-02");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ensemble", "auto", "pooled"})
    void aTrainingWindowOnAModelThatReadsNone(String id) throws IOException {
        String entry = SOUND.replace("what_if:", "  - {use: " + id + "~}\nwhat_if:");
        assertThat(warnings(entry.replace("~", ", train: {last: 2}")))
                .contains("scenario.yaml:13:", "'train' has no effect");
        assertThat(warnings(entry.replace("~", "") + "train: {last: 2}")).doesNotContain("'train'");
        assertThat(warnings(entry.replace("~", ", train: {to: 2021-01-02}"))).doesNotContain("'train'");
    }

    private String warnings(String scenario) throws IOException {
        Files.writeString(folder.resolve("counts.csv"), "date,c,a\n2021-01-01,3,1\n2021-01-02,4,1\n2021-01-03,6,2\n");
        return Command.succeed("check", Files.writeString(folder.resolve("scenario.yaml"), scenario))
                .err();
    }

    @ParameterizedTest
    @ValueSource(strings = {"min(1, S)", "if(S > 0, 1, 0)", "0.5 + S / 1000", "min(1000, S)"})
    void aNumberOfPeopleThatCountsInEveryLevelIsNamed(String total) throws IOException {
        assertThat(warnings(SOUND.replace("R]", "R]\n    strata: {age: {a: 1, b: 1}}")
                        .replace(
                                "rate: beta * I / N}",
                                "total: '" + total + "'}\n      more: {from: S, to: I, rate: beta * mixed(I)}")))
                .contains("counts that many times");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    gamma * if(I > 500, 1, 2)            | true
    gamma / (1 + I / 500)                | true
    gamma * if(sum(I) > 500, 1, 2)       | false
    gamma * if(I > N_group / 100, 1, 2)  | false
    gamma * I / max(S + I + R, 1)        | false
    """)
    void aCapacityThatEveryLevelGetsIsNamed(String rate, boolean slip) throws IOException {
        String said = warnings(SOUND.replace("R]", "R]\n    strata: {age: {a: 1, b: 1}}")
                .replace("I / N}", "mixed(I)}")
                .replace("rate: gamma", "rate: '" + rate + "'"));
        assertThat(said.contains("counts that many times")).as(said).isEqualTo(slip);
    }
}
