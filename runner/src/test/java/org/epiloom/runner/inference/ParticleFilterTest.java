package org.epiloom.runner.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of 30 people falls ill at the rate 0.2, and each onset is reported with the probability 0.6. */
class ParticleFilterTest {
    private static final int PEOPLE = 30;
    private static final int[] REPORTS = {4, 2, 3, 1, 0, 2};
    private static final String SCENARIO = """
            data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}
            start: 2021-01-01
            population: 30
            horizon: 1
            uncertainty: none
            fitter: {use: iterated-filtering, particles: 2000, passes: 5}
            models:
              - name: mine
                use: compartments
                integrator: {use: chain-binomial, step: 1}
                compartments: [E, I]
                initial: {E: rest}
                flows: {onset: {from: E, to: I, rate: sigma}}
                observe: {cases: {distribution: binomial, of: onset, probability: 0.6}}
                parameters: {sigma: 0.2}
            """;

    @TempDir
    Path folder;

    /** People are independent, so the reports are multinomial. */
    private static double exact(double sigma) {
        double log = CombinatoricsUtils.factorialLog(PEOPLE);
        double unseen = 1;
        for (int day = 0; day < REPORTS.length; day++) {
            double chance = 0.6 * (Math.exp(-sigma * day) - Math.exp(-sigma * (day + 1)));
            log += REPORTS[day] * Math.log(chance) - CombinatoricsUtils.factorialLog(REPORTS[day]);
            unseen -= chance;
        }
        int others = PEOPLE - IntStream.of(REPORTS).sum();
        return log + others * Math.log(unseen) - CombinatoricsUtils.factorialLog(others);
    }

    private Path write(int[] reports) throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, reports.length)
                        .mapToObj(i -> "2021-01-0" + (i + 2) + "," + reports[i] + "\n")
                        .collect(Collectors.joining("", "date,cases\n", "")));
        return Files.writeString(folder.resolve("s.yaml"), SCENARIO);
    }

    private Path run(String name, String... flags) throws IOException {
        Command.succeed(Stream.concat(Stream.of("run", write(REPORTS), "--out", folder.resolve(name)), Stream.of(flags))
                .toArray());
        return folder.resolve(name);
    }

    private static double[] values(Path file, String column, String name) throws IOException {
        return Command.rows(file).stream()
                .filter(row ->
                        row.get(column).equals(name) && row.get("model_id").equals("mine"))
                .mapToDouble(row -> Double.parseDouble(row.get("value")))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{use: chain-binomial, step: 1}", "gillespie"})
    void givesTheExactLikelihoodAndTheSameBytesOnAnyThreads(String integrator) throws IOException {
        Path one = run("one", "--threads=1", "--set=models.mine.integrator=" + integrator);
        Path three = run("three", "--threads=3", "--set=models.mine.integrator=" + integrator);

        assertThat(values(one.resolve("findings.csv"), "finding", "log_likelihood")[0])
                .isCloseTo(exact(0.2), within(0.08));
        assertThat(Arrays.stream(values(one.resolve("curves.csv"), "series", "conditional_log_likelihood"))
                        .sum())
                .isCloseTo(exact(0.2), within(0.08));
        assertThat(three.resolve("findings.csv")).hasSameBinaryContentAs(one.resolve("findings.csv"));
        assertThat(three.resolve("forecasts.csv")).hasSameBinaryContentAs(one.resolve("forecasts.csv"));
    }

    /** Nobody arrives, so each report is its mean of 0, and a sum of four of them has twice the sd. */
    @Test
    void aRiseOverAGapScattersAsASumOfReports() throws IOException {
        Path scenario = write(REPORTS);
        Files.writeString(folder.resolve("d.csv"), "date,cases\n2021-01-01,5\n2021-01-02,5\n2021-01-06,5\n");
        Files.writeString(
                scenario,
                SCENARIO.replace("kind: new", "kind: cumulative")
                        .replace("{onset: {", "{arrival: {to: I, total: 0}, onset: {")
                        .replace(
                                "distribution: binomial, of: onset, probability: 0.6",
                                "mean: arrival, distribution: normal, sd: 1"));
        Command.succeed("run", scenario, "--out", folder.resolve("out"));

        assertThat(values(folder.resolve("out/findings.csv"), "finding", "log_likelihood")[0])
                .isCloseTo(-Math.log(2 * Math.PI) - Math.log(2), within(1e-4));
    }

    @Test
    void givesAsManyTrajectoriesAsAskedFor() throws IOException {
        assertThat(run("out", "--set=samples=2500").resolve("fits.csv"))
                .content()
                .doesNotContain("repeat");
    }

    @Test
    void refusesToTakeSharesForCounts() throws IOException {
        Path scenario = write(REPORTS);
        Files.writeString(folder.resolve("d.csv"), "date,cases\n2021-01-02,0.1\n2021-01-03,0.2\n2021-01-04,0.1\n");
        Files.writeString(
                scenario, SCENARIO.replace("{distribution: binomial, of: onset, probability: 0.6}", "onset / N"));

        assertThat(Command.refusal("check", scenario)).contains("'cases' has fractions", "lognormal");
    }

    @Test
    void iteratedFilteringClimbsToTheHighestLikelihood() throws IOException {
        Path out = run("out", "--set=models.mine.parameters.sigma={start: 0.03, bounds: [0.01, 2]}");
        double highest =
                IntStream.range(1, 200).mapToDouble(i -> exact(i / 200.0)).max().orElseThrow();

        assertThat(exact(values(out.resolve("parameters.csv"), "parameter", "sigma")[0]))
                .isGreaterThan(highest - 0.1);
    }

    @Test
    void particleMcmcFindsThePosteriorThatQuadratureGives() throws IOException {
        Path out = run(
                "out",
                "--set=uncertainty={use: particle-mcmc, particles: 100}",
                "--set=models.mine.parameters.sigma={start: 0.2, bounds: [0.01, 1], prior: uniform}");
        double[] grid =
                IntStream.range(10, 1000).mapToDouble(i -> (i + 0.5) / 1000).toArray();
        double mean = Arrays.stream(grid).map(x -> x * Math.exp(exact(x))).sum()
                / Arrays.stream(grid).map(x -> Math.exp(exact(x))).sum();

        assertThat(Arrays.stream(values(out.resolve("draws.csv"), "name", "sigma"))
                        .average()
                        .orElseThrow())
                .isCloseTo(mean, within(0.015));
    }

    @Test
    void namesTheDateAndTheSignalThatNoParticleExplains() throws IOException {
        Command.run("run", write(new int[] {4, 2, 31}), "--out", folder.resolve("out"));

        assertThat(folder.resolve("out/fits.csv"))
                .content()
                .contains("failed", "2021-01-04", "report of cases", "more particles");
    }

    /** The reports fall about as steadily as chance alone allows, so there is little room for noise on the rate. */
    @Test
    void fitsTheNoiseOfAFlow() throws IOException {
        Path out = run(
                "out",
                "--set=models.mine.flows.onset.noise=wobble",
                "--set=models.mine.parameters.wobble={start: 2, bounds: [0.05, 3]}");

        assertThat(values(out.resolve("parameters.csv"), "parameter", "wobble")[0])
                .isLessThan(1);
    }
}
