package org.epiloom.runner.authoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.api.option.Table;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.runner.scenario.ScenarioFile;
import org.epiloom.testkit.rules.Rule;
import org.epiloom.testkit.rules.Rules;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every built-in passes the contract that outside plugins must. */
class BuiltInsTest {
    private static final String OPTIONS = """
            compartments:
              compartments: [S, I]
              initial: {I: 100, S: rest}
              flows: {infection: {from: S, to: I, rate: beta * I / N}}
              observe: {cases: infection}
              parameters: {beta: {start: 0.05, bounds: [0.001, 1]}}
            sird-markov: {neighbours: us-states}
            gillespie: {replicates: 200}
            iterated-filtering: {particles: 30, iterations: 10, passes: 2}
            particle-mcmc: {particles: 10, chains: 2, warmup: 200, draws: 100}
            nuts: {chains: 2, warmup: 200, draws: 200}
            mcmc: {chains: 2, warmup: 1000, draws: 1000}
            chain-binomial: {replicates: 200}
            """;

    private static Node.Mapping options(String id) {
        if (id.equals("hub-file")) {
            Stream<String> forecasts = ForecastSpecification.HUB_LEVELS.stream()
                    .map(level -> "TX,2020-05-02,2020-05-03,quantile," + level + "," + 100 * level);
            List<Table.Row> rows = Stream.concat(
                            Stream.of("location,origin_date,target_end_date,output_type,output_type_id,value"),
                            forecasts)
                    .map(line -> new Table.Row(1, List.of(line.split(","))))
                    .toList();
            return Node.Mapping.EMPTY.with(
                    "file", new Node.Tables("hub.csv", List.of(new Table("hub.csv", rows)), Position.NONE));
        }
        return ScenarioFile.parse(OPTIONS, "options", new Problems())
                .asMapping()
                .find(id)
                .map(Node::asMapping)
                .orElse(Node.Mapping.EMPTY);
    }

    @TestFactory
    Stream<DynamicTest> contract() {
        return ServiceLoader.load(PluginProvider.class).stream()
                .flatMap(provider -> Rules.of(provider.get(), BuiltInsTest::options).stream())
                .map(rule -> DynamicTest.dynamicTest(rule.name(), () -> {
                    Rule.Outcome outcome = rule.check().get();
                    assertThat(outcome.mark() == Rule.Mark.PASSED
                                    || outcome.reason().startsWith("it has no parameters"))
                            .as(rule.name() + ": " + outcome.reason())
                            .isTrue();
                }));
    }
}
