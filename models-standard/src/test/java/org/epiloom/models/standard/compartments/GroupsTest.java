package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Table;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupsTest {
    private static final String BY_AGE = """
            use: sir
            groups: {young: 0.6, old: 0.4}
            contacts: [[10, 3], [4.5, 5]]
            initial: {I: [10, 0]}
            parameters: {beta: 0.04, gamma: [0.25, 0.1]}""";

    @Test
    void overlappingMeasuresMatchTheReference() {
        WhatIf measures = new WhatIf("measures", List.of(change(0.7, 21, 50), change(0.3, 31, 60)));
        Forecast run = Trials.simulate(BY_AGE, 1e6, 120, measures);
        for (CsvRow row : CsvRow.allOf("reference/age-groups.csv")) {
            Forecast found = row.text("what_if").isEmpty() ? run : run.whatIfs().get("measures");
            for (String series : List.of("I[young]", "I[old]")) {
                assertThat(found.curve(series)[row.whole("day")])
                        .isCloseTo(row.number(series), within(0.01 + 1e-5 * row.number(series)));
            }
        }
    }

    @Test
    void whatIsAvertedIsTheDifferenceInTheSusceptible() {
        Forecast run = Trials.simulate(BY_AGE, 1e6, 200, new WhatIf("less", List.of(change(0.7, 1, 200))));
        Forecast changed = run.whatIfs().get("less");
        assertThat(Trials.quantity(changed, "cases_averted"))
                .isCloseTo(changed.curve("S")[200] - run.curve("S")[200], within(1e-3))
                .isPositive();
        long shift = ChronoUnit.DAYS.between(peak(run), peak(changed));
        assertThat(Trials.quantity(changed, "peak_shift_days")).isEqualTo(shift).isPositive();
    }

    @Test
    void bothSidesOfAWhatIfDrawTheSameNumbers() {
        Forecast run = Trials.simulate(
                "{use: sir, initial: {I: 20}, integrator: {use: chain-binomial, replicates: 5}}",
                1e4,
                40,
                new WhatIf("late", List.of(change(0.2, 21, 40))));
        double[] changed = run.whatIfs().get("late").curve("I");
        assertThat(Arrays.copyOf(changed, 21)).containsExactly(Arrays.copyOf(run.curve("I"), 21));
        assertThat(changed[40]).isLessThan(run.curve("I")[40]);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 500})
    void equalPatchesOnARingAddUpToOnePopulation(int patches) {
        String groups =
                IntStream.range(0, patches).mapToObj(i -> "p" + i + ": 1").collect(Collectors.joining(", ", "{", "}"));
        List<List<Double>> ring = IntStream.range(0, patches)
                .mapToObj(i -> IntStream.range(0, patches)
                        .mapToObj(j -> j == i ? 0.75 : j == (i + 1) % patches ? 0.25 : 0)
                        .toList())
                .toList();
        String seir = "use: seir\ninitial: {I: 1000}\nparameters: {gamma: %s}\n";
        Forecast split = Trials.simulate(
                seir.formatted(Collections.nCopies(patches, 0.1)) + "groups: " + groups + "\ncontacts: " + ring,
                1e6,
                60);
        Forecast whole = Trials.simulate(seir.formatted(0.1), 1e6, 60);
        assertThat(split.curve("I")[60]).isCloseTo(whole.curve("I")[60], withinPercentage(1e-3));
        assertThat(split.curve("I[p7]")[60] * patches).isCloseTo(whole.curve("I")[60], withinPercentage(1e-3));
        assertThat(Trials.quantity(split, "R0")).isCloseTo(3, within(1e-6));
    }

    @Test
    void oneCaseSplitOverGroupsIsStillOneCaseInARandomRun() {
        Forecast run = Trials.simulate(
                "{use: sir, groups: {a: 1, b: 1, c: 1, d: 1}, integrator: {use: gillespie, replicates: 2}}", 100, 1);
        assertThat(run.curve("I")[0]).isEqualTo(1);
        assertThat(run.curve("S")[0]).isEqualTo(99);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2|3,4",
                "a,b|1,2|3,4",
                "b,a|4,3|2,1",
                "b,4,3|a,2,1",
                ",b,a|a,2,1|b,4,3",
                "from,a,b|b,3,4|a,1,2"
            })
    void contactsInAFileFollowTheirLabels(String file) {
        List<Table.Row> rows = Arrays.stream(file.split("\\|"))
                .map(line -> new Table.Row(1, List.of(line.split(",", -1))))
                .toList();
        Node.Tables tables = new Node.Tables("c.csv", List.of(new Table("c.csv", rows)), Position.NONE);
        assertThat(ContactMatrix.read(tables, List.of("a", "b"))).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
    }

    private static LocalDate peak(Forecast run) {
        return ((Finding.Day) run.findings().get("peak_date")).value();
    }

    private static WhatIf.Change change(double factor, int from, int to) {
        return new WhatIf.Change("beta", factor, Trials.START.plusDays(from), Trials.START.plusDays(to));
    }
}
