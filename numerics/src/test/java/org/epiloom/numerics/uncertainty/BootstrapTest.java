package org.epiloom.numerics.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;

class BootstrapTest {
    private static final int DAYS = 60;
    private static final int RUNS = 200;

    @Test
    void coversTheTruthWhereTheModelIsRight() {
        RandomGenerator random = new SplittableRandom(1);
        Trial trial = Line.trial("", history(Line.noisy(DAYS, random)));
        int slopes = 0;
        int reports = 0;
        for (int run = 0; run < RUNS; run++) {
            double[] counts = Line.noisy(DAYS + 1, random);
            Forecast found = Line.sample(new Bootstrap(79), trial, history(Arrays.copyOf(counts, DAYS)), run);
            Estimate slope = Trials.estimate(found, "slope");
            slopes += slope.lower() <= 2 && 2 <= slope.upper() ? 1 : 0;
            reports += Line.quantile(found, 1, 0.025) <= counts[DAYS] && counts[DAYS] <= Line.quantile(found, 1, 0.975)
                    ? 1
                    : 0;
        }
        // Three binomial standard errors either side of 95%.
        assertThat((double) slopes / RUNS).isBetween(0.90, 0.996);
        assertThat((double) reports / RUNS).isBetween(0.90, 0.996);
    }

    @Test
    void keepsGapsAndCorrectionsOutOfTheNoise() {
        double[] counts =
                IntStream.range(0, DAYS).mapToDouble(day -> 100 + 2 * day).toArray();
        counts[50] = Double.NaN;
        counts[55] = -5000;
        History history = history(counts);

        Forecast found = Line.sample(new Bootstrap(20), Line.trial("", history), history, 1);

        // The line is exact, which leaves the Poisson noise of the next count: an sd of 1/2 on the root scale.
        assertThat(Line.quantile(found, 1, 0.01)).isCloseTo(Math.pow(Math.sqrt(220) - 2.326 / 2, 2), within(1.0));
        assertThat(Line.quantile(found, 1, 0.99)).isCloseTo(Math.pow(Math.sqrt(220) + 2.326 / 2, 2), within(1.0));
    }

    private static History history(double[] counts) {
        return Line.history(List.of(Line.region("all", counts)));
    }
}
