package org.epiloom.runner.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
    private static final String GOOD = """
            data:
              file: d.csv
              date: date
              signals: {cases: {column: cases, kind: new}}
            population: 100000
            target: cases
            horizon: 7
            models:
              - sir
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeData() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 40)
                        .mapToObj(day -> LocalDate.of(2020, 3, 1).plusDays(day) + "," + (10 + day) + "\n")
                        .collect(Collectors.joining("", "date,cases\n", "")));
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), text);
    }

    private Study read(String text, String... overrides) throws IOException {
        Inputs inputs = new Inputs(Optional.empty(), new PrintWriter(Writer.nullWriter()));
        return Scenario.read(write(text), List.of(overrides), Catalog.builtIn(), inputs)
                .study();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            horizon: 7    | horizn: 7                         | s.yaml:7:1: unknown key 'horizn'; did you mean 'horizon'?
            horizon: 7    | horizon: 7\\nhorizon: 8           | s.yaml:8:1: the key 'horizon' is repeated
            horizon: 7    | horizon: 999999999                | horizon: 999999999 is past the limit of 36,500 days
            horizon: 7    | \\thorizon: 7                     | s.yaml:7:1: YAML is indented with spaces
            horizon: 7    | format: 2                         | needs a newer Epiloom
            horizon: 7    | quantiles: [0.5, 95]              | between 0 and 1
            horizon: 7    | train: {to: 2021-01-01}           | lies outside the data, which runs from 2020-03-01 to 2020-04-09
            horizon: 7    | backtest: {from: 2020-03-20}\\ntrain: {to: 2020-03-25} | leave 'to' out
            horizon: 7    | backtest: {from: 2020-03-20}\\ntrain: {from: 2020-03-25} | training starts after the first origin
            horizon: 7    | backtest: {from: 2020-03-20, to: 2020-03-10} | after it ends
            horizon: 7    | metrics: [mae, mae]               | listed twice
            horizon: 7    | fitter: nelder-meed               | did you mean 'nelder-mead'?
            horizon: 7    | what_if: {x: {parameter: bta, multiply: 2}} | did you mean 'beta'?
            target: cases | target: case                      | target: unknown signal 'case'
            - sir         | - sri                             | s.yaml:9:5: unknown model 'sri'; did you mean 'sir'?
            - sir         | - sir\\n  - sir                   | two models are called 'sir'
            - sir         | - rlim                            | the model 'rlim' needs the signal 'recoveries'
            - sir         | - missing.yaml                    | missing.yaml
            - sir         | - !!java.net.URL [x]              | s.yaml:9:5: this is not valid YAML
            population: 100000 | seed: 2                      | the model 'sir' needs a population
            """)
    void refusesWithThePlaceAndTheCause(String good, String bad, String message) throws IOException {
        assertThat(Command.refusal("check", write(GOOD.replace(good, bad.translateEscapes()))))
                .contains(message);
    }

    @Test
    void listsEveryProblemAtOnceEvenWithoutItsData() throws IOException {
        String text = GOOD.replace("d.csv", "gone.csv")
                .replace("horizon: 7", "horizon: soon")
                .replace("- sir", "- {use: sir, fiter: grid}\n  - gcpp");
        assertThat(Command.refusal("check", write(text)).lines())
                .hasSize(4)
                .allMatch(line -> line.matches(".*s\\.yaml:\\d+:\\d+: .*"));
    }

    @Test
    void namesItsLimits() throws IOException {
        assertThat(Command.refusal("check", write(GOOD + "#".repeat(1 << 20)))).contains("1 MB");
        assertThat(Command.refusal("check", write("a: " + "[".repeat(5000)))).contains("50 levels");
        assertThat(Command.refusal("check", write("a: &a [*a]"))).contains("50 levels");
        assertThat(Command.refusal("check", write("a: &a [1]\nb: [" + "*a, ".repeat(101) + "]")))
                .contains("100 aliases");
        String doubling = IntStream.range(1, 40)
                .mapToObj(i -> "k%d: &k%d [*k%d, *k%d]\n".formatted(i, i, i - 1, i - 1))
                .collect(Collectors.joining());
        assertThat(Command.refusal("check", write("k0: &k0 [1]\n" + doubling))).contains("limit");
    }

    @Test
    void warnsOfARateThatCountsItsSourceTwice() throws IOException {
        Path file = write(GOOD.replace("- sir", """
                - use: compartments
                    compartments: [S, I]
                    initial: {I: 1, S: rest}
                    flows: {infection: {from: S, to: I, rate: 0.3 * S * I / N}}
                    observe: {cases: infection}"""));
        assertThat(Command.succeed("check", file).err())
                .contains("s.yaml:12:", "warning: the rate of 'infection' has S as a factor");
    }

    @Test
    void countsOriginsAndAddsTheBaseline() throws IOException {
        Study study = read(GOOD + "backtest: {from: 2020-03-20, to: 2020-04-05, every: 7}");
        assertThat(study.origins()).map(LocalDate::toString).containsExactly("2020-03-20", "2020-03-27", "2020-04-03");
        assertThat(study.models()).map(ConfiguredModel::name).containsExactly("sir", "flat");
    }

    @Test
    void overridesReachIntoModelsAndDefaults() throws IOException {
        Study study =
                read(GOOD, "horizon=3", "fitter.starts=5", "models.sir.parameters.gamma=0.25", "models.0.name=mine");
        ConfiguredModel model = study.model("mine");
        assertThat(study.question().horizon()).isEqualTo(3);
        assertThat(model.settings().get("fitter").asMapping().get("starts").asText())
                .isEqualTo("5");
        assertThat(model.specification().parameters())
                .filteredOn(parameter -> !parameter.isFitted())
                .map(Parameter::value)
                .containsExactly(0.25);
    }

    @Test
    void aModelInItsOwnFileKeepsItsTablesBesideItAndTakesOverrides() throws IOException {
        Path models = Files.createDirectory(folder.resolve("models"));
        Files.writeString(models.resolve("contacts.csv"), "1,2\n3,4\n");
        Files.writeString(models.resolve("spread.yaml"), """
                compartments: [S, I]
                groups: {a: 0.5, b: 0.5}
                contacts: contacts.csv
                initial: {I: 1, S: rest}
                flows: {infection: {from: S, to: I, rate: beta * share * mixed(I)}}
                observe: {cases: infection}
                parameters: {beta: 0.1, share: 0.5}""");
        Study study = read(GOOD.replace("- sir", "- {use: models/spread.yaml, parameters: {beta: 0.2}}"));
        assertThat(study.model("spread").specification().parameters())
                .map(Parameter::value)
                .containsExactly(0.2, 0.5);
    }

    @Test
    void anyDamageGivesAScenarioOrALocatedMessage() throws IOException {
        String whole = GOOD + """
                  - {name: b, use: seir, groups: {a: 1, b: 2}, parameters: {beta: {start: 1, bounds: [0.1, 2], knots: 3}, gamma: [0.1, 0.2]}}
                  - ensemble
                backtest: {from: 2020-03-20, every: 7}
                what_if: {less: [{parameter: beta, multiply: 0.5, from: 2020-03-25}]}
                """;
        List<String> pieces = List.of(
                "", "", "", "{", "}", "[", "]", ": ", ",", "\n", " ", "-", "*a", "&a ", "'", "0", "9999", "e", "~",
                "\0", "\\", "é", "? ", "<<: ");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            int at = random.nextInt(whole.length());
            String text = whole.substring(0, at)
                    + pieces.get(random.nextInt(pieces.size()))
                    + whole.substring(Math.min(whole.length(), at + random.nextInt(6)));
            try {
                read(text);
            } catch (InvalidInputException refusal) {
                refused++;
                assertThat(refusal.problems())
                        .as(text)
                        .allMatch(problem -> !problem.position().file().isEmpty()
                                && !problem.message().contains("Exception"));
            }
        }
        assertThat(refused).isBetween(300, 599);
    }
}
