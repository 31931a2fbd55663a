package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is refused before anything runs. */
class MistakesTest {
    private static final String SIR = """
            use: compartments
            compartments: [S, I, R]
            initial: {I: 1, S: rest}
            flows:
              infection: {from: S, to: I, rate: beta * I / N}
              recovery: {from: I, to: R, rate: gamma}
            parameters: {beta: 0.5, gamma: 0.2}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            beta * I       | betta * I                  | unknown name 'betta'; did you mean 'beta'?
            to: R          | to: Z                      | unknown compartment 'Z'
            gamma: 0.2     | gamma: 0.2, mu: 1          | the parameter 'mu' is unused
            beta: 0.5      | beta: a, a: 2 * beta       | circular: beta -> a -> beta
            I: 1,          | I: S / 100,                | circular: S -> I -> S
            I: 1,          | I: 1500,                   | 500 more than the population
            S: rest        | S: 1000                    | add up to 1001, more than the population of 1000
            I: 1,          | I: -1,                     | the initial value of I is -1
            I: 1,          | I: rest,                   | only one compartment can take the rest
            I: 1,          | X: 1,                      | under initial: unknown compartment 'X'
            I: 1,          | I: 'delay(R, 1)',          | delay() cannot stand in a starting value
            beta: 0.5      | beta: 0.5, I: 2            | 'I' names both a compartment and a parameter
            beta: 0.5      | beta: 0.5, t: 2            | 't' names both one of the built-in names
            recovery:      | gamma:                     | 'gamma' names both a flow and a parameter
            rate: gamma    | rate: gamma * infection    | can be named only under observe
            rate: gamma    | rate: 'gamma * delay(I, t)'| the length of a delay must stay the same
            rate: gamma    | rate: min(gamma, 1)        | YAML ends a value at a comma
            rate: gamma    | rate: gamma, total: 1      | exactly one of 'rate'
            rate: gamma    | rate: 'gamma; System.exit(1)' | found ';'
            from: I, to: R | to: R                      | Give births as a total
            from: I, to: R | from: I, to: I             | leads back to where it starts
            gamma: 0.2     | gamma: [0.1, 0.2]          | the model has no groups
            gamma: 0.2     | gamma: {changes: [2020-02-01]} | before its first change
            gamma: 0.2     | gamma: {knots: {2020-02-01: 1, 2020-01-01: 2}} | the dates must rise
            [S, I, R]      | [S, I, R, I]               | 'I' is declared twice
            [S, I, R]      | [S, I, R, in bed]          | 'in bed' cannot name a compartment
            """)
    void namesTheCause(String good, String bad, String message) {
        assertThatThrownBy(() -> Trials.simulate(SIR.replace(good, bad), 1000, 5))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            groups: {a: 0.5, b: 0.2}                           | add up to 0.7
            groups: {a: 0.5, b: 0.5}, contacts: [[1, 2]]       | 1 rows, but there are 2 groups
            groups: {a: 1, b: 1}, contacts: [[1, 2], [1, -1]]  | cannot be below zero
            contacts: [[1]]                                    | contacts need groups
            parameters: {bta: 1}                               | did you mean 'beta'?
            """)
    void namesTheCauseInABuiltIn(String keys, String message) {
        assertThatThrownBy(() -> Trials.simulate("{use: sir, " + keys + "}", 1000, 5))
                .hasMessageContaining(message);
    }

    @Test
    void tooManyCompartmentsNameTheLimit() {
        String groups =
                IntStream.range(0, 7000).mapToObj(i -> "p" + i + ": 1").collect(Collectors.joining(", ", "{", "}"));
        assertThatThrownBy(() -> Trials.simulate(SIR + "groups: " + groups, 1e6, 5))
                .hasMessageContaining("limit is 20,000");
    }

    @Test
    void everyMistakeInAFlowIsReportedOnce() {
        String flow = "rate: 'expp(gamma) * max(1) + 2 gamma - I[old] * (0 < t < 9', stages: 0";
        assertThatThrownBy(() -> Trials.simulate(SIR.replace("rate: gamma", flow), 1000, 5))
                .hasMessageContainingAll(
                        "did you mean 'exp'?",
                        "max takes 2",
                        "found 'g'",
                        "cannot name a level",
                        "cannot be chained",
                        "from 1 to 100");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gamma * * 2",
                "gamma && 1",
                "I[old] * gamma",
                "max(gamma",
                "gamma)",
                "date(3) * gamma",
                "(gamma +) * 2"
            })
    void oneMistakeBringsNoOthersAfterIt(String rate) {
        assertThatThrownBy(() -> Trials.simulate(SIR.replace("rate: gamma", "rate: '" + rate + "'"), 1000, 5))
                .isInstanceOfSatisfying(InvalidInputException.class, refusal -> assertThat(refusal.problems())
                        .hasSize(1));
    }
}
