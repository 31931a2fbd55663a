package org.epiloom.models.gpcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Italy;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentifiabilityTest {
    private static final double POPULATION = 1e7;
    private static final String ALL_FREE = """
            use: gpcp
            initial: {E: E0, I: I0}
            parameters:
              gamma: {start: 0.2, bounds: [0.01, 1]}
              E0: {start: 5000, bounds: [1, 1e6]}
              I0: {start: 5000, bounds: [1, 1e6]}
            """;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void gammaDeltaAndTheStartAreFlaggedWhenAllAreFree(double noise) {
        Forecast fit = Trials.fit(ALL_FREE, simulated(noise), 7);

        for (String parameter : List.of("gamma", "delta", "E0", "I0")) {
            assertThat(Trials.estimate(fit, parameter).note()).as(parameter).contains("trades off against");
        }
        assertThat(fit.notes()).anyMatch(note -> note.startsWith("the data cannot pin down"));
    }

    @Test
    void theyAreFlaggedInEveryRegionOfItaly() {
        assertThat(Trials.of(ALL_FREE, Italy.history(), "active", 1).run(1)).allSatisfy(fit -> assertThat(fit.notes())
                .anyMatch(note -> note.matches("the data cannot pin down .*(gamma|delta).*")));
    }

    @Test
    void parametersThatTheDataDeterminesAreNotFlagged() {
        Forecast fit = Trials.fit("{use: gpcp, parameters: {delta: 0.2, hidden: 1}}", simulated(0.02), 7);

        assertThat(fit.estimates()).extracting(Estimate::note).containsOnly("", "fixed");
    }

    @Test
    void twoFactorsOfOneRateNameEachOther() {
        Forecast fit = Trials.fit("""
                use: gpcp
                parameters:
                  delta: 0.2
                  hidden: 1
                  contacts: {start: 8, bounds: [1, 50]}
                  risk: {start: 0.1, bounds: [0, 1]}
                  beta: contacts * risk
                """, simulated(0.02), 7);

        assertThat(Trials.estimate(fit, "contacts").note()).isEqualTo("trades off against risk");
        assertThat(Trials.estimate(fit, "risk").note()).isEqualTo("trades off against contacts");
        assertThat(Trials.estimate(fit, "alpha").note()).isEmpty();
    }

    private static History simulated(double noise) {
        Forecast truth = Trials.simulate("{use: gpcp, initial: {Q: 10000}}", POPULATION, 59);
        RandomGenerator random = new SplittableRandom(1);
        Map<String, Series> signals = new HashMap<>(Map.of("active", Series.ofLevels(truth.curve("Q"))));
        for (String signal : List.of("cases", "recoveries", "deaths")) {
            signals.put(
                    signal,
                    Series.ofCounts(Arrays.stream(truth.curve(signal))
                            .map(count -> count * (1 + noise * random.nextGaussian()))
                            .toArray()));
        }
        return Trials.history(POPULATION, signals);
    }
}
