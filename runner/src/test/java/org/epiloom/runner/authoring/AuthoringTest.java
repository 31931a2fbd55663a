package org.epiloom.runner.authoring;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epiloom.data.source.PopulationTable;
import org.epiloom.data.source.Signal;
import org.epiloom.data.source.Source;
import org.epiloom.engine.study.Training;
import org.epiloom.runner.Command;
import org.epiloom.runner.scenario.Origins;
import org.epiloom.runner.scenario.StudyReader;
import org.epiloom.runner.scenario.WhatIfReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuthoringTest {
    private static final Path ROOT = Path.of(System.getProperty("epiloom.root"));
    private static final String SCHEMA = Command.succeed("schema").out();

    @TempDir
    Path folder;

    private static List<?> errors(String scenario) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(SCHEMA)
                .validate(scenario, InputFormat.YAML);
    }

    @Test
    void everyShippedScenarioIsValidUnderTheSchema() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("scenarios"))) {
            List<Path> scenarios =
                    files.filter(file -> file.toString().endsWith(".yaml")).toList();
            assertThat(scenarios).hasSizeGreaterThan(7);
            for (Path scenario : scenarios) {
                assertThat(errors(Files.readString(scenario)))
                        .as(scenario.toString())
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "models: [gcpp]",
                "models: [{use: rlim, form: equaton}]",
                "{models: [flat], horizn: 7}",
                "models: [{use: compartments, flows: {out: {form: I, rate: 1}}}]",
                "models: [{use: compartments, flows: {out: {from: I, rate: 1, total: 1}}}]",
                "models: [{use: compartments, observe: {cases: {mean: I, distribution: poison}}}]",
                "models: [{use: compartments, observe: {cases: {maen: I}}}]",
                "{models: [flat], fitter: {use: grid, strats: 2}}"
            })
    void aMistakeIsNot(String scenario) {
        assertThat(errors(scenario)).isNotEmpty();
    }

    @Test
    void aModelWithEveryKeyOfItsFlowsAndReportsIs() {
        assertThat(errors("""
                models:
                  - use: compartments
                    flows:
                      onset: {from: [E], to: I, rate: 1 / 3, stages: 2, noise: 0.1}
                      jab: {from: S, where: {age: [old], vaccine: none}, becomes: {vaccine: done}, total: 5}
                    observe:
                      active: I
                      cases: {mean: onset, distribution: negative-binomial, dispersion: k, delay: {gamma: [3, 1]}, weekdays: true}
                      tests: {of: onset, probability: 0.5, distribution: binomial, delay: [0.5, 0.5]}
                      level: {mean: I, distribution: normal, sd: 2}""")).isEmpty();
    }

    @Test
    void theSchemaHasTheReadersKeys() throws IOException {
        JsonNode schema = new ObjectMapper().readTree(SCHEMA);
        Map.of(
                        "", StudyReader.KEYS,
                        "/definitions/source", Source.KEYS,
                        "/definitions/signal", Signal.KEYS,
                        "/definitions/people", PopulationTable.KEYS,
                        "/definitions/change", WhatIfReader.KEYS,
                        "/definitions/train/anyOf/1", Training.KEYS,
                        "/properties/backtest", Origins.KEYS)
                .forEach((place, keys) -> assertThat(
                                schema.at(place + "/properties").fieldNames())
                        .toIterable()
                        .containsExactlyInAnyOrderElementsOf(keys));
    }

    @Test
    void theReferenceIsCurrent() {
        assertThat(ROOT.resolve("docs/reference.md"))
                .as("run ./epiloom describe > docs/reference.md")
                .hasContent(Command.succeed("describe").out());
    }

    @Test
    void describesAPluginAndAModelsOwnFile() throws IOException {
        assertThat(Command.succeed("describe", "gpcp").out())
                .contains("Q' = delta * I - lambda * Q - kappa * Q", "I --quarantine--> Q", "Huang");
        assertThat(Command.refusal("describe", "gcpp")).contains("did you mean 'gpcp'?");
        Path file = Files.writeString(
                folder.resolve("decay.yaml"),
                "{compartments: [I], initial: {I: 5}, flows: {out: {from: I, rate: 1 / 7}}}");
        assertThat(Command.succeed("describe", file).out()).contains("I' = -1 / 7 * I");
        assertThat(Command.succeed("list").out()).contains("model:", "  sird-markov ", "metric:", "  wis ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"My Model", "a\"; System.exit(1); \"", "1st", "gpcp"})
    void aNameThatWouldNotMakeAProjectIsRefused(String name) {
        assertThat(Command.refusal("new", "plugin", folder.resolve(name)))
                .containsAnyOf("lower-case letters", "installed already");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aKindWithoutAProjectAndAMetricsTakenIdAreRefused() {
        assertThat(Command.refusal("new", "plugin", folder.resolve("mine"), "--kind", "metrics"))
                .contains("--kind", "did you mean 'metric'?");
        assertThat(Command.refusal("new", "plugin", folder.resolve("wis"), "--kind", "metric"))
                .contains("a metric with this id is installed already");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void completionKnowsTheCommandsAndTheirFlags() {
        assertThat(Command.succeed("completion").out()).contains("complete -F", "test-plugin", "--data-dir");
    }
}
