package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit from a poor start finds the truth, or says that it explains nothing. */
class PoorStartTest {
    private static final String SIR = """
            use: compartments
            compartments: [S, I, R]
            initial: {I: 20, S: rest}
            flows:
              infection: {from: S, to: I, rate: beta * mixed(I)}
              recovery: {from: I, to: R, rate: 0.2}
            """;
    private static final String PLAIN = SIR + "observe: {cases: infection}\n";
    private static final String ALARM = "hardly better than a level line";

    /** Returns the daily cases of that SIR among 100,000 people, by the midpoint rule in steps of 0.01 days. */
    private static double[] wave(double beta, int days) {
        double[] cases = new double[days];
        double susceptible = 99_980;
        double ill = 20;
        for (int step = 0; step < 100 * (days - 1); step++) {
            double force = beta * susceptible * ill / 1e5;
            double midway = ill + 0.005 * (force - 0.2 * ill);
            double infected = 0.01 * beta * (susceptible - 0.005 * force) * midway / 1e5;
            susceptible -= infected;
            ill += infected - 0.01 * 0.2 * midway;
            cases[step / 100 + 1] += infected;
        }
        return cases;
    }

    private static Forecast fit(String entry, double[] cases) {
        return Trials.fit(entry, Trials.history(1e5, Map.of("cases", Series.ofCounts(cases))), 7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.25, 0.3, 4})
    void eachRegionFindsItsOwnWave(double start) {
        double[] betas = {0.4, 0.6, 0.9};
        History history = Trials.history(
                Trials.START,
                IntStream.range(0, betas.length)
                        .mapToObj(i -> new Region(
                                "r" + i, OptionalDouble.of(1e5), Map.of("cases", Series.ofCounts(wave(betas[i], 200)))))
                        .toList());
        String entry = PLAIN.replace("I: 20", "I: 60")
                + "strata: {region: regions}\nparameters: {beta: {by: region, start: %s, bounds: [0.02, 5]}}"
                        .formatted(start);
        List<Forecast> fits = Trials.of(entry, history, "cases", 1).run(1);
        for (int i = 0; i < betas.length; i++) {
            assertThat(Trials.estimate(fits.get(i), "beta").value()).isCloseTo(betas[i], withinPercentage(0.1));
            assertThat(fits.get(i).notes()).isEmpty();
        }
    }

    @Test
    void aWaveThatTheBoundsPutOutOfReachIsReported() {
        assertThat(fit(PLAIN + "parameters: {beta: {start: 0.1, bounds: [0.02, 0.2]}}", wave(0.5, 100))
                        .notes())
                .anyMatch(note -> note.contains(ALARM) && note.contains("wider bounds"));
    }

    /** A level that is held too low by 5% explains less than the mean does, but is no poor fit. */
    @ParameterizedTest
    @CsvSource({"0.5, 1", "5, 1", "500, 1", "500, 7"})
    void flatNoisyReportsRaiseNoAlarm(double mean, int smoothedOver) {
        String entry =
                "{use: compartments, compartments: [X], flows: {in: {to: X, total: level}}, observe: {cases: in},"
                        + " parameters: {level: {start: 0.1, bounds: [0.01, %s]}}}".formatted(0.95 * mean);
        Random random = new Random(1);
        for (int days : new int[] {10, 15, 30, 60, 120}) {
            double[] noisy = random.doubles(days + smoothedOver)
                    .map(u -> Math.rint(mean * (0.5 + u)))
                    .toArray();
            double[] cases = IntStream.range(0, days)
                    .mapToDouble(day -> Arrays.stream(noisy, day, day + smoothedOver)
                            .average()
                            .orElseThrow())
                    .toArray();
            assertThat(fit(entry, cases).notes()).noneMatch(note -> note.contains(ALARM));
        }
    }

    @Test
    void aRandomModelRecoversFromAStartThatBurnsOutAtOnce() {
        Forecast fit =
                fit(SIR + """
                observe: {cases: {mean: infection, distribution: negative-binomial, dispersion: 20}}
                parameters: {beta: {start: 4.5, bounds: [0.01, 5]}}
                integrator: {use: chain-binomial, step: 0.1}
                fitter: {use: iterated-filtering, particles: 50, iterations: 5, passes: 1}""", Arrays.stream(wave(0.4, 70)).map(Math::rint).toArray());
        assertThat(Trials.estimate(fit, "beta").value()).isCloseTo(0.4, withinPercentage(10));
    }

    @Test
    void aParameterThatAnothersStartMutesIsFitted() {
        Forecast fit = fit(
                """
                use: compartments
                compartments: [X]
                flows: {in: {to: X, total: "100 + slope * max(0, t - since)"}}
                observe: {cases: in}
                parameters: {slope: {start: 50, bounds: [0.01, 100]}, since: {start: 200, bounds: [0, 300]}}""",
                IntStream.range(0, 160)
                        .mapToDouble(day -> 100 + 0.1 * Math.max(0, day - 0.5 - 100))
                        .toArray());
        assertThat(Trials.estimate(fit, "slope").value()).isCloseTo(0.1, withinPercentage(0.1));
        assertThat(Trials.estimate(fit, "since").value()).isCloseTo(100, withinPercentage(0.1));
    }
}
