package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How flow models meet a scenario's periods, regions and split signals, and what they are warned of. */
class FlowScenariosTest {
    private static final LocalDate SATURDAY = LocalDate.of(2022, 1, 1);
    private static final String CASES = "data: {file: d.csv, date: date, signals: {cases: {column: n, kind: new}}}\n";
    private static final String BY_AGE = """
            data:
              file: d.csv
              date: date
              signals: {cases: {column: n, kind: new, by: age}, doses: {column: doses, kind: new, by: age}}
            period: week
            target: cases
            models:
              - name: mine
                use: compartments
                compartments: [S, V, H]
                strata: {age: {young: 0.8, old: 0.2}}
                initial: {S: rest}
                flows: {ill: {to: H, total: risk * N_group}, jab: {from: S, to: V, total: doses}}
                observe: {cases: ill, share: ill / (ill + jab)}
                parameters: {risk: {by: age, start: 0.001, bounds: [1e-8, 1]}}
            """;

    @TempDir
    Path folder;

    private void table(String header, int rows, IntFunction<String> row) throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private Path scenario(String text) throws IOException {
        return Files.writeString(
                folder.resolve("s.yaml"),
                text + "\nuncertainty: none\n" + (text.contains("population:") ? "" : "population: 1000000\n"));
    }

    private void run(String text) throws IOException {
        Command.succeed("run", scenario(text), "--out", folder.resolve("out"));
    }

    private String warnings(String text) throws IOException {
        return Command.succeed("check", scenario(text)).err();
    }

    private double number(String file, String column, Map<String, String> where) throws IOException {
        return Command.rows(folder.resolve("out").resolve(file)).stream()
                .filter(row -> row.entrySet().containsAll(where.entrySet()))
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .findFirst()
                .orElseThrow();
    }

    private double curve(String series, int week) throws IOException {
        String date = SATURDAY.plusWeeks(week).toString();
        return number("curves.csv", "value", Map.of("model_id", "mine", "series", series, "date", date));
    }

    private double next(String model) throws IOException {
        return number("latest.csv", "median", Map.of("model_id", model, "horizon", "1"));
    }

    private void agesByWeek(String young) throws IOException {
        table(
                "date,age,n,doses",
                16,
                i -> SATURDAY.plusWeeks(i / 2) + (i % 2 == 0 ? ",old,140,700" : "," + young + ",14,70"));
    }

    @Test
    void weeklySignalsByLevelAreFittedAndReadPerDay() throws IOException {
        agesByWeek("young");
        run(BY_AGE);
        assertThat(next("mine")).isCloseTo(154, withinPercentage(0.01));
        assertThat(curve("cases[old]", 2)).isCloseTo(140, withinPercentage(0.01));
        assertThat(curve("V[old]", 2)).isCloseTo(1400, withinPercentage(0.01));
        assertThat(curve("share", 2)).isCloseTo(1 / 6.0, withinPercentage(0.01));
    }

    @Test
    void aSignalThatLacksALevelIsWarnedOf() throws IOException {
        agesByWeek("yong");
        assertThat(warnings(BY_AGE)).contains("the data has doses[old] but no doses[young]");
    }

    @ParameterizedTest
    @CsvSource({"0.5 * D, new, 35", "ill + 2, new, 84", "0.5 * D, current, 70", "ill / (ill + 30), current, 0.25"})
    void aWeekKeepsTheMeaningOfItsFormula(String formula, String kind, double expected) throws IOException {
        table("date,n", 6, week -> SATURDAY.plusWeeks(week) + ",35");
        run(CASES.replace("kind: new", "kind: " + kind) + """
                models:
                  - {name: mine, use: compartments, compartments: [D], flows: {ill: {to: D, total: 10}}, observe: {cases: %s}}
                """.formatted(formula));
        assertThat(curve("cases", 2)).isCloseTo(expected, withinPercentage(1e-4));
    }

    @Test
    void aSteadyEpidemicHasAShortFebruary() throws IOException {
        table("date,n", 7, i -> {
            YearMonth month = YearMonth.of(2022, 7).plusMonths(i);
            return month + "," + 100 * month.lengthOfMonth();
        });
        run(CASES + "period: month\nhorizon: 1\npopulation: 100000000\nmodels: [sir, seir]");
        assertThat(next("sir")).isCloseTo(2800, withinPercentage(1));
        assertThat(next("seir")).isCloseTo(2800, withinPercentage(1));
    }

    @Test
    void totalsOnSomeDaysOnlyAreFittedByTheirRises() throws IOException {
        table("date,n", 14, i -> {
            int day = i < 3 ? i : 7 * i / 2 - 5;
            return SATURDAY.plusDays(day) + "," + (5000 + 100 * day);
        });
        run(CASES.replace("kind: new", "kind: cumulative") + "population: 100000000\nmodels: [seir]");
        assertThat(next("seir")).isCloseTo(100, withinPercentage(2));
    }

    @Test
    void aRegionStartsAtItsOwnFirstValueThatWasKnownAtTheOrigin() throws IOException {
        String text = CASES.replace("date: date", "date: date, region: place, as_of: known")
                + "population: {late: 1000000, other: 1000000}\nbacktest: {from: 2022-01-25, to: 2022-01-25}\nmodels: [sir]";
        double[] betas = new double[2];
        for (int run = 0; run < 2; run++) {
            String earlier = run == 0
                    ? "\n2022-01-01,2022-01-01,other,9"
                    : "\n2021-12-01,2021-12-01,other,9\n2021-12-10,2022-01-29,late,5";
            table("date,known,place,n" + earlier, 30, day -> "%1$s,%1$s,late,%2$s"
                    .formatted(SATURDAY.plusDays(day), Math.round(100 * Math.exp(-0.02 * day))));
            run(text);
            betas[run] = number("parameters.csv", "value", Map.of("location", "late", "parameter", "beta"));
        }
        assertThat(betas[1]).isEqualTo(betas[0]);
    }

    @Test
    void aStartBeforeTheFirstReportIsWhereTimeBegins() throws IOException {
        table("date,n", 20, day -> SATURDAY.plusDays(30L + day) + "," + 1000 * Math.exp(-0.03 * (30 + day)));
        run(CASES.replace("kind: new", "kind: current") + """
                start: 2022-01-01
                models:
                  - {name: mine, use: compartments, compartments: [I], initial: {I: 1000}, flows: {out: {from: I, rate: k}},
                     observe: {cases: I}, parameters: {k: {start: 0.1, bounds: [0.001, 1]}}}
                """);
        assertThat(number("parameters.csv", "value", Map.of("parameter", "k"))).isCloseTo(0.03, withinPercentage(0.01));
    }

    @Test
    void theIllOfLateReportsAreTracedBackToTheStart() throws IOException {
        // At this growth, SIR can match the data exactly with 14 days of cases as its ill.
        table("date,n", 25, day -> SATURDAY.plusDays(60L + day) + "," + 3 * Math.exp(0.05 * (60 + day)));
        run(CASES + "start: 2022-01-01\npopulation: 1000000000\nmodels: [sir]");
        assertThat(next("sir")).isCloseTo(3 * Math.exp(0.05 * 85), withinPercentage(1));
    }

    @Test
    void theDelayOfAFlowWantsAStart() throws IOException {
        table("date,n", 9, day -> SATURDAY.plusDays(day) + ",10");
        String text = CASES + """
                models:
                  - {use: compartments, compartments: [X], flows: {ill: {to: X, total: 10}}, observe: {cases: "delay(ill, 3)"}}
                """;
        assertThat(warnings(text)).contains("the delay of 'ill' is 0 at first");
        assertThat(warnings(text + "start: 2021-12-01")).doesNotContain("the delay of");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            total: "min(900, S)"        | true
            total: 5 + 0.001 * S        | true
            rate: 900 / S               | true
            rate: "min(0.1, 900 / S)"   | true
            total: 900                  | false
            total: 900 * S / sum(S)     | false
            rate: 900 / sum(S)          | false
            rate: 0.1 * V / (S + V)     | false
            """)
    void aNumberThatWouldCountInEveryLevelIsWarnedOf(String pace, boolean warned) throws IOException {
        String said = warnings("""
                start: 2022-01-01
                horizon: 5
                models:
                  - {use: compartments, compartments: [S, V], strata: {age: {young: 0.5, old: 0.5}}, initial: {S: rest},
                     flows: {jab: {from: S, to: V, %s}}}
                """.formatted(pace));
        assertThat(said.contains("counts that many times")).as(said).isEqualTo(warned);
    }

    @Test
    void allMistakesOfStrataComeAtOnceAndNoParameterIsCalledUnused() throws IOException {
        assertThat(Command.refusal("check", scenario("""
                start: 2022-01-01
                horizon: 5
                models:
                  - use: compartments
                    compartments: [S, I]
                    strata: {age: {young: 0.3, old: 0.7}, vaccine: {none: 1, done: 0}}
                    initial: {I: 1, S: rest}
                    flows:
                      infection: {from: S, to: I, where: {agee: old}, rate: bta * mixed(I)}
                      jab: {from: S, becomes: {vaccine: don}, rate: pace}
                    parameters: {beta: 1, pace: {by: age, values: [1]}}
                """)))
                .contains("s.yaml:9:", "did you mean 'age'?", "did you mean 'beta'?", "did you mean 'done'?")
                .contains("s.yaml:11:", "one value for each level of age")
                .doesNotContain("unused");
    }

    @Test
    void aModelFileThatNeedsDataAndRegionsIsDescribed() throws IOException {
        Path model = Files.writeString(folder.resolve("mine.yaml"), """
                compartments: [S, I]
                strata: {region: regions}
                contacts: {region: [[1, 0.1], [0.1, 1]]}
                initial: {I: reported(cases), S: rest}
                flows: {infection: {from: S, to: I, rate: beta * mobility * mixed(I)}}
                parameters: {beta: {by: region, start: 0.3, bounds: [0.1, 1]}}
                """);
        assertThat(Command.succeed("describe", model).out()).contains("S' = -beta * mobility * mixed(I) * S");
    }

    @Test
    void aListWithoutNamesNeedsTheUsersOwnOrderOfRegions() throws IOException {
        Files.writeString(
                folder.resolve("counts.csv"),
                "date,place,n\n2021-01-01,Port,1\n2021-01-01,Moor,1\n2021-01-02,Port,2\n2021-01-02,Moor,2\n");
        String scenario = """
                data: {file: counts.csv, date: date, region: place, signals: {cases: {column: n, kind: new}}}
                models:
                  - {use: sir, strata: {region: regions}, contacts: [[1, 0.1], [0.3, 1]], initial: {I: [5, 0]}}
                """;
        Path file = folder.resolve("order.yaml");
        assertThat(Command.refusal("check", Files.writeString(file, scenario + "population: {Port: 900, Moor: 100}")))
                .contains("this list names no regions", "the matrix of contacts", "regions: [Port, Moor]");
        assertThat(Command.succeed("check", Files.writeString(file, scenario + "population: 900"))
                        .err())
                .contains("alphabetical order: [Moor, Port]");
        for (String order : List.of("population: {Moor: 100, Port: 900}", "population: 900\nregions: [Port, Moor]")) {
            assertThat(Command.succeed("check", Files.writeString(file, scenario + order))
                            .err())
                    .doesNotContain("names no regions");
        }
    }
}
