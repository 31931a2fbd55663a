package org.epiloom.runner.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs scenarios of a steady flow with Poisson reports, whose likelihood and posterior are known in closed form. */
class InferenceTest {
    private static final LocalDate SUNDAY = LocalDate.of(2021, 1, 3);

    /** Eight reports that sum to 40. */
    private static final double[] REPORTS = {4, 7, 3, 5, 6, 2, 8, 5};

    private static final String POISSON = "{mean: arrive, distribution: poisson}";
    private static final String FREE = "level: {start: 3, bounds: [0.01, 1000]}";

    /** A shape of 16 and a rate of 2, which the reports raise to 56 and 10. */
    private static final String WITH_PRIOR = "level: {start: 3, bounds: [0.01, 1000], prior: {gamma: [8, 2]}}";

    @TempDir
    Path folder;

    private Path scenario(String uncertainty, String total, String observed, String parameters, double... reports)
            throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, reports.length)
                        .mapToObj(day -> SUNDAY.plusDays(day + 1L) + "," + reports[day] + "\n")
                        .collect(Collectors.joining("", "date,cases\n", "")));
        return Files.writeString(
                folder.resolve("s.yaml"), """
                data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}
                start: %s
                horizon: 2
                models:
                  - name: mine
                    use: compartments
                    uncertainty: %s
                    compartments: [X]
                    flows: {arrive: {to: X, total: "%s"}}
                    observe: {cases: %s}
                    parameters: {%s}
                """.formatted(SUNDAY, uncertainty, total, observed, parameters));
    }

    private void run(Path scenario) {
        Command.succeed("run", scenario, "--out", folder.resolve("out"));
    }

    private List<Map<String, String>> rows(String table) throws IOException {
        return Command.rows(folder.resolve("out/" + table + ".csv")).stream()
                .filter(row -> row.get("model_id").equals("mine"))
                .toList();
    }

    private double cell(String table, String key, String name, String column) throws IOException {
        return Double.parseDouble(rows(table).stream()
                .filter(row -> row.get(key).equals(name))
                .findFirst()
                .orElseThrow()
                .get(column));
    }

    private double level(String column) throws IOException {
        return cell("parameters", "parameter", "level", column);
    }

    @Test
    void aPlainFitGivesTheHighestLikelihoodWithEveryConstant() throws IOException {
        run(scenario("none", "level", POISSON, FREE, REPORTS));

        double highest = Arrays.stream(REPORTS)
                .map(report -> new PoissonDistribution(5).logProbability((int) report))
                .sum();
        assertThat(level("value")).isCloseTo(5, within(1e-3));
        assertThat(cell("findings", "finding", "log_likelihood", "value")).isCloseTo(highest, within(1e-5));
        assertThat(cell("findings", "finding", "aic", "value")).isCloseTo(2 - 2 * highest, within(1e-5));
    }

    /** Three reports with the mean 5 and the dispersion 2 sum to one with the mean 15 and the dispersion 6. */
    @Test
    void theRiseOverAGapScattersAsASumOfReports() throws IOException {
        Path scenario =
                scenario("none", "level", "{mean: arrive, distribution: negative-binomial, dispersion: 2}", FREE);
        Files.writeString(
                folder.resolve("d.csv"), "date,cases\n2021-01-03,0\n2021-01-04,3\n2021-01-07,21\n2021-01-08,25\n");
        Files.writeString(scenario, Files.readString(scenario).replace("kind: new", "kind: cumulative"));
        run(scenario);

        PascalDistribution daily = new PascalDistribution(2, 2 / 7.0);
        assertThat(cell("findings", "finding", "log_likelihood", "value"))
                .isCloseTo(
                        daily.logProbability(3)
                                + new PascalDistribution(6, 2 / 7.0).logProbability(18)
                                + daily.logProbability(4),
                        within(1e-5));
    }

    /** The reports lie 20% above and below their level, however sure the fit is of that level. */
    @Test
    void aModelWithItsOwnObjectiveForecastsTheScatterOfTheReports() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 90)
                        .mapToObj(day -> SUNDAY.plusDays(day) + "," + (day % 2 == 0 ? 800 : 1200) + "," + 900 + "\n")
                        .collect(Collectors.joining("", "date,cases,recoveries\n", "")));
        run(Files.writeString(folder.resolve("s.yaml"), """
                data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}, recoveries: {column: recoveries, kind: new}}}
                population: 10000000
                horizon: 1
                models: [{name: mine, use: rlim, uncertainty: {use: mcmc, warmup: 200, draws: 200}}]
                """));

        assertThat(cell("latest", "horizon", "1", "upper_95") - cell("latest", "horizon", "1", "lower_95"))
                .isGreaterThan(350);
    }

    @Test
    void aSimulationDrawsFromThePriors() throws IOException {
        Path scenario = scenario("none", "level", "arrive", WITH_PRIOR);
        Files.writeString(scenario, Files.readString(scenario).replaceFirst("data:.*", "target: cases\nsamples: 10"));
        run(scenario);

        GammaDistribution prior = new GammaDistribution(16, 0.5);
        assertThat(cell("latest", "horizon", "1", "lower_95"))
                .isCloseTo(prior.inverseCumulativeProbability(0.025), within(0.06));
        assertThat(cell("latest", "horizon", "1", "upper_95"))
                .isCloseTo(prior.inverseCumulativeProbability(0.975), within(0.06));
        assertThat(rows("samples")).hasSize(20);
    }

    @Test
    void aPriorMovesAPlainFitToThePosteriorMode() throws IOException {
        run(scenario("none", "level", POISSON, WITH_PRIOR, REPORTS));

        assertThat(level("value")).isCloseTo(55 / 10.0, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{use: nuts, draws: 3000}", "{use: mcmc, draws: 6000}"})
    void everythingReportedIsThePosteriors(String sampler) throws IOException {
        run(scenario(sampler, "level", POISSON, WITH_PRIOR, REPORTS));

        GammaDistribution posterior = new GammaDistribution(56, 0.1);
        PascalDistribution predictive = new PascalDistribution(56, 10 / 11.0);
        assertThat(rows("fits").get(0)).containsEntry("status", "ok");
        assertThat(level("lower")).isCloseTo(posterior.inverseCumulativeProbability(0.025), within(0.1));
        assertThat(level("value")).isCloseTo(posterior.inverseCumulativeProbability(0.5), within(0.04));
        assertThat(level("upper")).isCloseTo(posterior.inverseCumulativeProbability(0.975), within(0.1));
        assertThat(cell("latest", "horizon", "1", "median")).isEqualTo(predictive.inverseCumulativeProbability(0.5));
        assertThat(cell("latest", "horizon", "1", "upper_95"))
                .isCloseTo(predictive.inverseCumulativeProbability(0.975), within(1.0));
        assertThat(rows("bands")).extracting(row -> row.get("series")).contains("cases", "cases_reported");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nuts", "mcmc"})
    void aPlaceWhereTheModelBreaksDownIsNeverDrawn(String sampler) throws IOException {
        run(scenario(
                sampler, "level + 1e-9 * sqrt(level - 5)", POISSON, "level: {start: 6, bounds: [1, 20]}", REPORTS));

        assertThat(rows("draws").stream()
                        .filter(row -> row.get("name").equals("level"))
                        .mapToDouble(row -> Double.parseDouble(row.get("value")))
                        .min()
                        .orElseThrow())
                .isBetween(5.0, 5.05);
    }

    @Test
    void chainsThatAreTooShortAreNotOk() throws IOException {
        run(scenario("{use: mcmc, chains: 2, warmup: 200, draws: 100}", "level", POISSON, FREE, REPORTS));

        assertThat(rows("fits").get(0)).containsEntry("status", "not-converged");
    }

    @Test
    void aProfileEndsWhereTheLogLikelihoodHasFallenFarEnough() throws IOException {
        run(scenario("profile", "level", POISSON, FREE, REPORTS));

        assertThat(level("lower")).isLessThan(5);
        assertThat(level("upper")).isGreaterThan(5);
        for (double end : new double[] {level("lower"), level("upper")}) {
            assertThat(40 * Math.log(end / 5) - 8 * (end - 5)).isCloseTo(-1.9207, within(0.02));
        }
    }

    @Test
    void aDelayAndTheWeekdaysAreLearned() throws IOException {
        double[] factors = {1.4, 1.2, 1.1, 1, 1, 0.8, 0.5};
        double[] reports = IntStream.range(0, 21)
                .mapToDouble(day -> Math.round(1000 * factors[day % 7] * (day == 0 ? 0.3 : 1)))
                .toArray();
        run(scenario(
                "none",
                "level",
                "{mean: arrive, distribution: poisson, delay: [prompt, 1 - prompt], weekdays: true}",
                "level: {start: 500, bounds: [1, 10000]}, prompt: {start: 0.5, bounds: [0, 1]}",
                reports));

        assertThat(level("value")).isCloseTo(1000, withinPercentage(0.1));
        assertThat(cell("parameters", "parameter", "prompt", "value")).isCloseTo(0.3, within(1e-3));
        assertThat(cell("parameters", "parameter", "cases_over_wednesday[sunday]", "value"))
                .isCloseTo(0.5 / 1.1, within(1e-3));
        assertThat(cell("findings", "finding", "cases_weekday_factor[monday]", "value"))
                .isCloseTo(1.4, within(1e-3));
        assertThat(cell("latest", "horizon", "2", "median")).isCloseTo(1200, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {mean: arrive, distribution: poisson}                     | {normal: [-50, 1]} | 4   | s.yaml:11 | bounds
            {mean: arrive, distribution: poisson}                     | uniform            | 4.5 | s.yaml:10 | whole
            {mean: arrive, distribution: poisson, delay: [0.5, 0.2]}  | uniform            | 4   | s.yaml:10 | sum to 1
            {mean: arrive, distribution: lognormal, sd: 0.2}          | uniform            | 0   | s.yaml:10 | lognormal
            """)
    void impossibleInputIsRefusedWithItsPlace(String observed, String prior, double report, String place, String cause)
            throws IOException {
        Path scenario = scenario(
                "nuts", "level", observed, "level: {start: 3, bounds: [1, 9], prior: " + prior + "}", 3, report, 5);

        assertThat(Command.refusal("run", scenario, "--out", folder.resolve("out")))
                .contains(place, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{use: nuts, warmup: 100, draws: 200}", "{use: mcmc, warmup: 200, draws: 500}"})
    void chainsGiveTheSameBytesOnAnyNumberOfThreads(String sampler) throws IOException {
        Path scenario = scenario(sampler, "level", POISSON, WITH_PRIOR, REPORTS);
        for (int threads : new int[] {1, 3}) {
            Command.succeed("run", scenario, "--out", folder.resolve("on" + threads), "--threads", threads);
        }

        for (String file : List.of("draws.csv", "forecasts.csv", "bands.csv", "findings.csv")) {
            assertThat(folder.resolve("on3/" + file)).hasSameBinaryContentAs(folder.resolve("on1/" + file));
        }
    }
}
