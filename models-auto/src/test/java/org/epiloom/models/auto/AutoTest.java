package org.epiloom.models.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epiloom.models.auto.Forecasting.LOWER;
import static org.epiloom.models.auto.Forecasting.UPPER;
import static org.epiloom.models.auto.Forecasting.first;
import static org.epiloom.models.auto.Forecasting.history;
import static org.epiloom.models.auto.Forecasting.model;
import static org.epiloom.models.auto.Forecasting.region;
import static org.epiloom.models.auto.Forecasting.run;
import static org.epiloom.models.auto.Forecasting.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
    private final Random random = new Random(5);

    @ParameterizedTest
    @ValueSource(strings = {"pooled", "auto"})
    void intervalsCoverARandomWalkAtTheirLevel(String id) {
        List<double[]> walks = Stream.generate(() -> walk(44)).limit(1000).toList();
        List<Forecast> forecasts =
                run(model(id), weekly(walks.size(), i -> region("r" + i, Arrays.copyOf(walks.get(i), 40))), "cases", 4);
        for (int h = 1; h <= 4; h++) {
            int covered = 0;
            for (int i = 0; i < walks.size(); i++) {
                double[] quantiles = forecasts.get(i).quantiles(h);
                double truth = walks.get(i)[39 + h];
                covered += truth >= quantiles[LOWER] && truth <= quantiles[UPPER] ? 1 : 0;
            }
            assertThat(covered).isBetween(920, 985);
        }
    }

    @Test
    void aLeadingSignalIsFoundWithoutBeingNamed() {
        List<double[]> walks = Stream.generate(() -> walk(52)).limit(40).toList();
        History history = weekly(
                walks.size(),
                i -> region(
                        "r" + i,
                        Map.of(
                                "cases", Series.ofCounts(Arrays.copyOfRange(walks.get(i), 0, 50)),
                                "sewage", Series.ofCounts(Arrays.copyOfRange(walks.get(i), 2, 52)))));
        List<Forecast> forecasts = run(model("auto"), history, "cases", 2);
        double ours = 0;
        double unchanged = 0;
        for (int i = 0; i < walks.size(); i++) {
            ours += Math.abs(Math.log(forecasts.get(i).point(2) / walks.get(i)[51]));
            unchanged += Math.abs(Math.log(walks.get(i)[49] / walks.get(i)[51]));
        }
        assertThat(ours).isLessThan(unchanged / 2);
    }

    @Test
    void aYearlyWaveIsExpectedBeforeItStarts() {
        IntToDoubleFunction wave = week -> 200 * Math.exp(2 * Math.max(0, Math.sin(2 * Math.PI * week / 52.18)));
        History history = weekly(
                20,
                i -> region(
                        "r" + i,
                        series(157, week -> wave.applyAsDouble(week) * Math.exp(0.05 * random.nextGaussian()))));
        assertThat(first("auto", history, 4).point(4)).isCloseTo(wave.applyAsDouble(160), withinPercentage(30));
    }

    @ParameterizedTest
    @CsvSource({"1.28, 14", "1.2, 21", "1.15, 14", "1.3, 10"})
    void aYoungOutbreakIsFollowedFromDayToDay(double growth, int days) {
        IntToDoubleFunction cases = day -> Math.rint(2 * Math.pow(growth, day));
        Forecast forecast = first("auto", history(Period.DAY, series(days, cases)), 7);

        assertThat(forecast.point(1)).isBetween(0.95 * cases.applyAsDouble(days - 1), 1.2 * cases.applyAsDouble(days));
        assertThat(forecast.quantiles(7)[UPPER]).isGreaterThan(cases.applyAsDouble(days + 6));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 7, 9, 10, 12, 14, 16})
    void aFewFallingDaysGoOnFalling(int days) {
        for (double kept : new double[] {0.8, 0.9, 0.95}) {
            double[] reports = series(days, day -> Math.rint(300 * Math.pow(kept, day + 1 - days)));
            for (Series series : List.of(Series.ofCounts(reports), Series.ofLevels(reports))) {
                Forecast forecast =
                        first("auto", history(Period.DAY, List.of(region("here", Map.of("cases", series)))), 14);

                assertThat(List.of(300.0, forecast.point(2), forecast.point(7), forecast.point(14)))
                        .as("%s, times %s a day", series.kind(), kept)
                        .isSortedAccordingTo(Comparator.reverseOrder());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 0.9", "7, 0.9", "9, 0.9", "10, 0.8", "12, 0.8", "14, 0.8", "16, 0.8", "16, 0.95"})
    void aSteadyFallLiesWithinTheInterval(int days, double kept) {
        double[] cases = series(days, day -> Math.rint(300 * Math.pow(kept, day + 1 - days)));
        double[] quantiles = first("auto", history(Period.DAY, cases), 7).quantiles(7);

        assertThat(300 * Math.pow(kept, 7)).isBetween(quantiles[LOWER], quantiles[UPPER]);
    }

    @Test
    void twoFallingWeeksGoOnFalling() {
        assertThat(first("auto", history(Period.WEEK, 600, 300), 1).point(1)).isLessThan(300);
    }

    /** Gompertz's curve, whose growth of 30% a day halves every 9 days, so that it rises threefold in the next 4 weeks. */
    @Test
    void aYoungOutbreakThatSlowsIsNotCarriedFarPastItsCourse() {
        IntToDoubleFunction beds = day -> 100 * Math.exp(3.9 * (1 - Math.pow(0.5, day / 9.0)));
        History history = history(
                Period.DAY,
                IntStream.range(0, 15)
                        .mapToObj(i -> region(
                                "r" + i,
                                Map.of(
                                        "cases",
                                        Series.ofLevels(series(
                                                15, day -> Math.rint(beds.applyAsDouble(day) / Math.pow(1.3, i)))))))
                        .toList());

        double truth = beds.applyAsDouble(14 + 28);
        assertThat(first("auto", history, 28).point(28)).isBetween(truth / 2, truth * 2);
    }

    @Test
    void aYearlyWaveIsExpectedInMonthlyCounts() {
        IntToDoubleFunction wave = month -> Math.rint(500 * Math.exp(1.5 * Math.cos(2 * Math.PI * (month - 9) / 12)));
        Forecast forecast = first("auto", history(Period.MONTH, series(76, wave)), 12);

        for (int h : new int[] {3, 6, 12}) {
            assertThat(forecast.point(h)).isCloseTo(wave.applyAsDouble(75 + h), withinPercentage(40));
        }
    }

    @Test
    void aSilentRegionIsTakenToMoveWithTheOthers() {
        IntToDoubleFunction wave = week -> Math.rint(20 + 3000 * Math.exp(-Math.pow((week - 34) / 6.0, 2)));
        History history = weekly(
                10,
                i -> region("r" + i, series(41, week -> i == 0 && week > 38 ? Double.NaN : wave.applyAsDouble(week))));

        assertThat(first("auto", history, 1).point(1)).isCloseTo(wave.applyAsDouble(41), withinPercentage(35));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pooled", "auto"})
    void aFirstWaveIsNotCarriedFarPastItsPeak(String id) {
        IntToDoubleFunction wave = week -> 20 + 3000 * Math.exp(-Math.pow((week - 34) / 6.0, 2));
        History rising = weekly(
                30,
                i -> region(
                        "r" + i,
                        series(32, week -> wave.applyAsDouble(week) * Math.exp(0.05 * random.nextGaussian()))));

        assertThat(first(id, rising, 4).point(4)).isCloseTo(wave.applyAsDouble(35), withinPercentage(50));
    }

    @Test
    void aFirstWaveIsSaidToBeUncertain() {
        Forecast forecast = first("auto", history(Period.WEEK, 100, 200, 400, 800), 4);

        assertThat(forecast.notes()).anyMatch(note -> note.contains("no earlier wave"));
        assertThat(forecast.point(4)).isGreaterThan(forecast.point(1));
    }

    @ParameterizedTest
    @CsvSource({"7, true", "14, true", "21, false"})
    void aTrendFromFewDaysIsSaidToBeUncertain(int days, boolean isSaid) {
        Forecast forecast = first("auto", history(Period.DAY, series(days, day -> 200 - 5 * day)), 7);

        assertThat(forecast.notes().stream().anyMatch(note -> note.contains("too few reports")))
                .isEqualTo(isSaid);
    }

    @ParameterizedTest
    @CsvSource({"0, 37, true", "0, 20, false", "NaN, 37, false"})
    void zerosThatWereSetAsideAreOwnedUpToWhileTheyMatter(double before, int start, boolean isSaid) {
        Forecast forecast = first("auto", history(Period.WEEK, series(40, week -> week < start ? before : 20)), 1);

        assertThat(forecast.notes().stream().anyMatch(note -> note.contains("read as no reporting")))
                .isEqualTo(isSaid);
    }

    @Test
    void theSameHistoryGivesTheSameForecast() {
        History history = weekly(10, i -> region("r" + i, walk(40)));
        assertThat(first("auto", history, 2).quantiles(2))
                .isEqualTo(first("auto", history, 2).quantiles(2));
    }

    private double[] walk(int weeks) {
        double[] counts = new double[weeks];
        Arrays.setAll(counts, week -> week == 0 ? 5000 : counts[week - 1] * Math.exp(0.1 * random.nextGaussian()));
        return counts;
    }

    private static History weekly(int regions, IntFunction<Region> region) {
        return history(Period.WEEK, IntStream.range(0, regions).mapToObj(region).toList());
    }
}
