package org.epiloom.numerics.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.TrackRecord;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.numerics.Plugins;
import org.epiloom.numerics.statistics.Sample;
import org.epiloom.numerics.uncertainty.Line;
import org.epiloom.numerics.uncertainty.Uncertainties;
import org.junit.jupiter.api.Test;

class CalibratedTest {
    private static final Uncertainty CALIBRATED = Plugins.create(Uncertainties.all(), "calibrated");

    /** Every report is 396, which makes the offset of the log 1 + 396 / 4. */
    private static final double REPORT = 396;

    private static final double OFFSET = 100;

    /** A model that forecasts the usual report now, and made given errors from an origin in each earlier week. */
    private record Erring(int weeks, Map<String, IntToDoubleFunction> errors) implements TrackRecord {
        @Override
        public List<String> models() {
            return List.of("erring");
        }

        @Override
        public List<LocalDate> earlierOrigins() {
            return IntStream.range(0, weeks).mapToObj(Line.START::plusWeeks).toList();
        }

        @Override
        public Optional<Forecast> forecast(String model, String region, LocalDate origin) {
            int week = Period.WEEK.between(Line.START, origin);
            double point = week == weeks
                    ? REPORT
                    : off(-Objects.requireNonNull(errors.get(region)).applyAsDouble(week));
            return Optional.of(Forecast.of(region).points(point, point, point).build());
        }
    }

    /** With errors of 0.01, 0.02 and so on up to 0.99, the quantile at rank (n + 1)p is p. */
    @Test
    void readsQuantilesAtRankNPlusOneTimesP() {
        Forecast found =
                calibrate(99, Map.of("all", week -> (week + 1) / 100.0)).get(0);
        for (double level : ForecastSpecification.HUB_LEVELS) {
            // Every error was upward, and the lower side keeps a quarter of the spread below their median of 0.5.
            assertThat(Line.quantile(found, 2, level))
                    .isCloseTo(off(level > 0.5 ? level : (level - 0.5) / 4), within(1e-6));
        }
    }

    @Test
    void poolsRegionsOnlyUntilEachHasEnough() {
        Map<String, IntToDoubleFunction> errors = Map.of("a", week -> -1, "b", week -> 1);

        assertThat(Line.quantile(calibrate(8, errors).get(0), 1, 0.9)).isCloseTo(off(1), within(1e-6));
        assertThat(Line.quantile(calibrate(99, errors).get(0), 1, 0.9)).isCloseTo(REPORT, within(1e-6));
        assertThat(Line.quantile(calibrate(99, errors).get(0), 1, 0.1)).isCloseTo(off(-1), within(1e-6));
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
        assertThat(calibrate(4, Map.of("all", week -> 0.1))).isEmpty();

        History history = Line.history(List.of(Line.region("all", Line.noisy(20, new SplittableRandom(1)))));
        Forecast found = Line.sample(CALIBRATED, Line.trial("", history), history, 1);
        assertThat(found.quantiles(Line.HORIZON)).hasSize(23).isSorted();
        assertThat(found.notes()).singleElement().asString().contains("bootstrap");
    }

    @Test
    void aWeekdayThatIsNeverReportedBorrowsItsNeighboursErrors() {
        double[] reports = IntStream.rangeClosed(0, 7 * 99)
                .mapToDouble(day -> day % 7 == 2 ? Double.NaN : REPORT)
                .toArray();

        Forecast found = calibrate(99, Map.of("all", week -> (week + 1) / 100.0), reports)
                .get(0);

        assertThat(Line.quantile(found, 2, 0.9)).isCloseTo(off(0.9), within(1e-6));
    }

    @Test
    void totalsThatAreReportedOnceAWeekGiveErrorsToo() {
        Series totals = Series.ofTotals(IntStream.rangeClosed(0, 7 * 99)
                .mapToDouble(day -> day % 7 == 0 ? REPORT * day : Double.NaN)
                .toArray());
        History history = Line.history(List.of(new Region("all", OptionalDouble.empty(), Map.of("cases", totals))));
        assertThat(Line.quantile(
                        calibrate(history, new Erring(99, Map.of("all", week -> (week + 1) / 100.0)))
                                .get(0),
                        2,
                        0.9))
                .isCloseTo(off(0.9), within(1e-6));
    }

    @Test
    void errorsAreThoseOfTheReportsBeforeRepair() {
        Series reported = Series.ofCounts(
                DoubleStream.generate(() -> REPORT).limit(7 * 99 + 1).toArray());
        Series repaired = Series.ofCounts(new double[reported.size()]).repairOf(reported);
        History history = Line.history(List.of(new Region("all", OptionalDouble.empty(), Map.of("cases", repaired))));
        assertThat(Line.quantile(
                        calibrate(history, new Erring(99, Map.of("all", week -> (week + 1) / 100.0)))
                                .get(0),
                        2,
                        0.9))
                .isCloseTo(off(0.9), within(1e-6));
    }

    private static double off(double error) {
        return (REPORT + OFFSET) * Math.exp(error) - OFFSET;
    }

    private static List<Forecast> calibrate(int weeks, Map<String, IntToDoubleFunction> errors) {
        return calibrate(
                weeks,
                errors,
                DoubleStream.generate(() -> REPORT).limit(7L * weeks + 1).toArray());
    }

    private static List<Forecast> calibrate(int weeks, Map<String, IntToDoubleFunction> errors, double[] reports) {
        History history = Line.history(errors.keySet().stream()
                .sorted()
                .map(name -> Line.region(name, reports))
                .toList());
        return calibrate(history, new Erring(weeks, errors));
    }

    private static List<Forecast> calibrate(History history, TrackRecord record) {
        Setting setting = Line.trial("", history).configured().specification().setting();
        return CALIBRATED.calibrate(new Line.Brief(setting, history, new SplittableRandom(1)), record);
    }
}
