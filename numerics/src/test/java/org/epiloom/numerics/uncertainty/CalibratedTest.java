package org.epiloom.numerics.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.TrackRecord;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.study.Question;
import org.epiloom.numerics.Plugins;
import org.junit.jupiter.api.Test;

class CalibratedTest {
    private static final Uncertainty CALIBRATED = Plugins.create(Uncertainties.all(), "calibrated");
    private static final double POINT = 999;

    /** A model that has always forecast the same, from an origin each week. */
    private record Steady(List<LocalDate> earlierOrigins) implements TrackRecord {
        @Override
        public List<String> models() {
            return List.of("steady");
        }

        @Override
        public Optional<Forecast> forecast(String model, String region, LocalDate origin) {
            return Optional.of(Forecast.of(region).points(POINT, POINT, POINT).build());
        }
    }

    /** With errors of 0.01, 0.02 and so on up to 0.99, the quantile at rank (n + 1)p is p. */
    @Test
    void readsQuantilesAtRankNPlusOneTimesP() {
        Forecast found = calibrate(99, List.of(region("all", 99, week -> (week + 1) / 100.0)))
                .get(0);
        for (double level : Question.HUB_LEVELS) {
            assertThat(Line.quantile(found, 2, level)).isCloseTo(1000 * Math.exp(level) - 1, within(1e-6));
        }
    }

    @Test
    void poolsRegionsOnlyUntilEachHasEnough() {
        IntFunction<List<Forecast>> after =
                weeks -> calibrate(weeks, List.of(region("low", weeks, week -> -1), region("high", weeks, week -> 1)));

        assertThat(Line.quantile(after.apply(8).get(0), 1, 0.9)).isCloseTo(1000 * Math.E - 1, within(1e-6));
        assertThat(Line.quantile(after.apply(99).get(0), 1, 0.9)).isCloseTo(1000 / Math.E - 1, within(1e-6));
    }

    @Test
    void eightErrorsStillGiveA95PercentInterval() {
        RandomGenerator random = new SplittableRandom(1);
        int covered = 0;
        for (int run = 0; run < 1000; run++) {
            Sample errors = new Sample(
                    DoubleStream.generate(random::nextGaussian).limit(8).toArray());
            double next = random.nextGaussian();
            covered += errors.predictionLimit(0.025) <= next && next <= errors.predictionLimit(0.975) ? 1 : 0;
        }
        assertThat(covered).isBetween(930, 970);
    }

    @Test
    void fallsBackToTheBootstrapAndSaysSo() {
        assertThat(calibrate(4, List.of(region("all", 4, week -> 0.1)))).isEmpty();

        History history = Line.history(List.of(Line.region("all", Line.noisy(20, new SplittableRandom(1)))));
        Forecast found = Line.sample(CALIBRATED, Line.trial("", history), history, 1);
        assertThat(found.quantiles(Line.HORIZON)).hasSize(23).isSorted();
        assertThat(found.notes()).singleElement().asString().contains("bootstrap");
    }

    private static Region region(String name, int weeks, IntToDoubleFunction errorInWeek) {
        return Line.region(
                name,
                IntStream.rangeClosed(0, 7 * weeks)
                        .mapToDouble(day -> (POINT + 1) * Math.exp(errorInWeek.applyAsDouble(day / 7)) - 1)
                        .toArray());
    }

    private static List<Forecast> calibrate(int weeks, List<Region> regions) {
        History history = Line.history(regions);
        Setting setting = Line.trial("", history).contender().recipe().setting();
        return CALIBRATED.calibrate(
                new Line.Brief(setting, history, new SplittableRandom(1)),
                new Steady(IntStream.range(0, weeks)
                        .mapToObj(Line.START::plusWeeks)
                        .toList()));
    }
}
