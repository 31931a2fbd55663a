package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.fixtures.Trials;
import org.epiloom.numerics.fitter.Fitters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Any model works with any integrator, fitter and loss that makes sense for it. */
class CombinationsTest {
    private static final History OUTBREAK = outbreak();

    static Stream<String> modelsWithLosses() {
        return Stream.concat(
                Stream.of("gpcp", "rlim-delay", "sir", "seir", "sird", "sird-markov")
                        .flatMap(model -> ids(Kind.LOSS).stream().map(loss -> model + ", loss: " + loss)),
                Stream.of("rlim"));
    }

    @ParameterizedTest
    @MethodSource("modelsWithLosses")
    void everyFitterImprovesOnTheStart(String choice) {
        double atStart = fit(choice, "grid", 1).loss();

        for (String fitter :
                Fitters.all().stream().map(plugin -> plugin.description().id()).toList()) {
            Forecast fit = fit(choice, fitter, 400);
            assertThat(fit.loss()).as(fitter).isLessThan(atStart);
            assertThat(fit.point(7)).as(fitter).isFinite().isNotNegative();
        }
    }

    /** Euler's steps and the mean of random runs are each within a tenth of the exact curve here. */
    @ParameterizedTest
    @ValueSource(strings = {"gpcp", "rlim-delay", "sir", "seir"})
    void everyIntegratorForecastsAsTheDefaultDoes(String model) {
        double usual = Trials.fit(model, OUTBREAK, 7).point(1);
        List<String> refusing =
                model.equals("rlim-delay") ? List.of("gillespie", "chain-binomial", "dormand-prince-853") : List.of();

        for (String integrator : ids(Kind.INTEGRATOR)) {
            String entry = "{use: " + model + ", integrator: " + integrator + "}";
            if (refusing.contains(integrator)) {
                assertThatThrownBy(() -> Trials.of(entry, OUTBREAK, "cases", 7)).hasMessageContaining("delay");
            } else {
                assertThat(Trials.fit(entry, OUTBREAK, 7).point(1))
                        .as(integrator)
                        .isCloseTo(usual, withinPercentage(10));
            }
        }
    }

    private static Forecast fit(String choice, String fitter, int budget) {
        return Trials.fit(
                "{use: " + choice + ", fitter: {use: " + fitter + ", max_evaluations: " + budget + "}}", OUTBREAK, 7);
    }

    private static <T> List<String> ids(Kind<T> kind) {
        return List.copyOf(Catalog.builtIn().registry(kind).plugins().keySet());
    }

    private static History outbreak() {
        Forecast truth =
                Trials.simulate("{use: gpcp, initial: {Q: 200}, parameters: {alpha: 0.02, beta: 0.5}}", 20_000, 24);
        return Trials.history(
                20_000,
                Map.of(
                        "cases", Trials.totals(truth, "cases", 200),
                        "recoveries", Trials.totals(truth, "recoveries", 0),
                        "deaths", Trials.totals(truth, "deaths", 0),
                        "active", Series.ofLevels(truth.curve("active"))));
    }
}
