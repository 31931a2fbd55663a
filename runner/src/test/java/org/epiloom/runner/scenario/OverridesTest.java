package org.epiloom.runner.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverridesTest {
    private final Problems problems = new Problems();

    private Node.Mapping apply(String scenario, String setting) {
        return Overrides.apply(
                ScenarioFile.parse(scenario, "s.yaml", problems).asMapping(), List.of(setting), problems);
    }

    private static String text(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> entry.key() + ": " + text(entry.value()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return node instanceof Node.Sequence list
                ? list.items().stream().map(OverridesTest::text).toList().toString()
                : node.asText();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {train: all} | train.last=28 | {train: {last: 28}}
            {data: d.csv} | data.region=x | {data: {file: d.csv, region: x}}
            {data: [a.csv, b.csv]} | data.1.level=state | {data: [a.csv, {file: b.csv, level: state}]}
            {models: [{use: sir, train: all}]} | models.sir.train.last=9 | {models: [{use: sir, train: {last: 9}}]}
            {models: [sir]} | models.sir.name=x | {models: [{use: sir, name: x}]}
            {fitter: cma-es} | fitter.starts=2 | {fitter: {use: cma-es, starts: 2}}
            {repair: {cases: trailing-mean}} | repair.cases.over=3 | {repair: {cases: {use: trailing-mean, over: 3}}}
            """)
    void dotsLeadIntoShortForms(String scenario, String setting, String expected) {
        assertThat(text(apply(scenario, setting))).isEqualTo(expected);
    }

    @Test
    void aValueThatIsNoShortFormHasNoKeys() {
        apply("{population: 1000}", "population.TX=5");

        assertThat(problems.errors().toString()).contains("'population' is the single value '1000'");
    }
}
