package org.epiloom.models.auto.weekly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epiloom.models.auto.Forecasting.FIRST;
import static org.epiloom.models.auto.Forecasting.LOWER;
import static org.epiloom.models.auto.Forecasting.UPPER;
import static org.epiloom.models.auto.Forecasting.first;
import static org.epiloom.models.auto.Forecasting.history;
import static org.epiloom.models.auto.Forecasting.model;
import static org.epiloom.models.auto.Forecasting.region;
import static org.epiloom.models.auto.Forecasting.run;
import static org.epiloom.models.auto.Forecasting.series;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.ForecastSpecification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"renewal", "pooled", "auto"})
record MessyReportsTest(String id) {
    @ParameterizedTest
    @ValueSource(doubles = {20_000, 0, -5000, Double.NaN})
    void oneBadWeekLeavesASteadyForecastNearItsLevel(double bad) {
        for (int back = 1; back <= 3; back++) {
            double[] cases = series(30, week -> 1000);
            cases[cases.length - back] = bad;
            assertThat(first(id, history(Period.WEEK, cases), 2).point(2)).isBetween(650.0, 1500.0);
        }
    }

    @Test
    void aBacklogOnTheLastDayIsIgnored() {
        double[] cases = series(70, day -> day == 69 ? 50_000 : 200);
        assertThat(first(id, history(Period.DAY, cases), 7).point(7)).isCloseTo(200, withinPercentage(3));
    }

    @Test
    void aJumpThatLastsIsBelieved() {
        double[] cases = series(30, week -> week < 27 ? 100 : 2000);
        assertThat(first(id, history(Period.WEEK, cases), 1).point(1)).isBetween(1400.0, 4000.0);
    }

    @Test
    void reportsThatHaveStoppedForGoodAreForecastNearZero() {
        double[] cases = series(30, week -> week < 22 ? 500 : 0);
        assertThat(first(id, history(Period.WEEK, cases), 1).point(1)).isLessThan(5);
    }

    @Test
    void weekdaysKeepTheirShares() {
        double[] week = {0, 300, 120, 100, 100, 80, 0};
        Forecast forecast = first(id, history(Period.DAY, series(59, day -> week[day % 7])), 14);
        for (int h = 1; h <= 14; h++) {
            assertThat(forecast.point(h)).isCloseTo(week[(58 + h) % 7], within(6.0));
        }
    }

    @Test
    void aLastWeekThatIsAlwaysShortIsMadeUp() {
        IntFunction<List<Region>> known =
                last -> List.of(region("here", series(last + 1, i -> i == last ? 800 : 1000)));
        History latest = history(Period.WEEK, known.apply(29));
        History revised = latest.withRevisions(date -> known.apply(latest.index(date)));
        assertThat(first(id, revised, 1).point(1)).isCloseTo(1000, withinPercentage(3));
        assertThat(first(id, latest, 1).point(1)).isLessThan(900);
    }

    @Test
    void daysThatAreAlwaysLateAreMadeUp() {
        double[] arrived = {0.2, 0.5, 0.8};
        IntFunction<List<Region>> known =
                last -> List.of(region("here", series(last + 1, i -> 1000 * (last - i < 3 ? arrived[last - i] : 1))));
        History latest = history(Period.DAY, known.apply(119));
        History revised = latest.withRevisions(date -> known.apply(latest.index(date)));
        assertThat(first(id, revised, 7).point(7)).isCloseTo(1000, withinPercentage(8));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 10, 20})
    void aFewPeriodsAreEnough(int size) {
        for (Period period : Period.values()) {
            IntToDoubleFunction steady = i -> period == Period.MONTH ? 2 * daysOfMonth(i) : 50;
            Forecast forecast = first(id, history(period, series(size, steady)), 3);
            double expected = steady.applyAsDouble(size + 2);
            assertThat(forecast.point(3)).as("%s", period).isCloseTo(expected, withinPercentage(5));
            assertThat(forecast.quantiles(3)[LOWER]).isLessThan(0.9 * expected);
            assertThat(forecast.quantiles(3)[UPPER]).isGreaterThan(1.1 * expected);
        }
    }

    @Test
    void aShortMonthHasFewerCases() {
        Forecast forecast = first(id, history(Period.MONTH, series(26, month -> 1000 * daysOfMonth(month))), 3);

        assertThat(forecast.point(1)).isCloseTo(31_000, withinPercentage(5));
        assertThat(forecast.point(2) / forecast.point(1)).isCloseTo(28.0 / 31, withinPercentage(3));
        assertThat(forecast.point(3) / forecast.point(2)).isCloseTo(31.0 / 28, withinPercentage(3));
    }

    @Test
    void totalsEveryFewDaysGiveTheRateBetweenThem() {
        double[] totals = series(60, day -> day % 7 == 0 || day % 7 == 3 ? 130 * day : Double.NaN);
        Region region = region("here", Map.of("cases", Series.ofTotals(totals)));

        assertThat(first(id, history(Period.DAY, List.of(region)), 3).point(3)).isCloseTo(130, withinPercentage(5));
    }

    @Test
    void zerosBeforeReportingBeganAreNoGrowth() {
        double[] cases = series(49, day -> day < 28 ? 0 : 100);
        assertThat(first(id, history(Period.DAY, cases), 1).point(1)).isCloseTo(100, withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(ints = {37, 38})
    void aLoneClusterThatIsOverIsNotCarriedOn(int cluster) {
        Forecast forecast = first(id, history(Period.WEEK, series(40, week -> week == cluster ? 20 : 0)), 1);

        assertThat(forecast.point(1)).isLessThan(20 / 2.0);
        assertThat(forecast.quantiles(1)[LOWER]).isZero();
    }

    @Test
    void aYoungOutbreakKeepsItsDirection() {
        double[] afterQuietWeeks = series(26, week -> week < 20 ? 0 : Math.pow(2, week - 19));
        double[] doubling = series(5, week -> 4 * Math.pow(2, week));
        double[] halving = series(6, week -> 800 / Math.pow(2, week));

        assertThat(first(id, history(Period.WEEK, afterQuietWeeks), 1).point(1)).isBetween(1.15 * 64, 2.0 * 64);
        assertThat(first(id, history(Period.WEEK, doubling), 1).point(1)).isBetween(1.15 * 64, 2.0 * 64);
        assertThat(first(id, history(Period.WEEK, halving), 1).point(1)).isBetween(25 / 2.0, 25 / 1.15);
    }

    @Test
    void twelveDaysShowATrend() {
        double[] cases = series(12, day -> Math.rint(3 * Math.pow(1.2, day)));

        Forecast forecast = first(id, history(Period.DAY, cases), 7);

        assertThat(forecast.point(1)).isGreaterThan(Arrays.stream(cases, 5, 12).sum() / 7);
        assertThat(forecast.point(7)).isGreaterThan(forecast.point(1));
    }

    @Test
    void zerosForecastZeroButAllowACase() {
        Forecast forecast = first(id, history(Period.WEEK, new double[20]), 4);
        assertThat(forecast.point(4)).isZero();
        assertThat(forecast.quantiles(4)[UPPER]).isBetween(1.0, 20.0);
    }

    @Test
    void aSmallRateIsFollowedLikeACount() {
        double[] rates = series(12, week -> 0.001 * Math.pow(1.3, week));
        assertThat(first(id, history(Period.WEEK, rates), 1).point(1)).isCloseTo(rates[11] * 1.3, withinPercentage(20));
    }

    @Test
    void aLevelIsNotSummedOverTheWeek() {
        Region ward = region("here", Map.of("active", Series.ofLevels(series(40, day -> 400))));
        Forecast forecast =
                run(model(id), history(Period.DAY, List.of(ward)), "active", 10).get(0);
        assertThat(forecast.point(10)).isCloseTo(400, withinPercentage(2));
    }

    @Test
    void aRegionWithoutReportsIsSkippedAlone() {
        List<Region> regions = List.of(region("a", series(9, week -> 9)), region("b", series(9, week -> Double.NaN)));
        assertThat(run(model(id), history(Period.WEEK, regions), "cases", 1))
                .extracting(Forecast::status)
                .containsExactly(Forecast.Status.OK, Forecast.Status.SKIPPED);
    }

    @Test
    void anyReportsGiveOrderedFiniteQuantiles() {
        SplittableRandom random = new SplittableRandom(3);
        double[] reports = {0, 0, 1, 3, 40, 1e4, 1e9, -7, 0.25, Double.NaN};
        for (int trial = 0; trial < 30; trial++) {
            double[] cases = series(1 + random.nextInt(90), i -> reports[random.nextInt(reports.length)]);
            cases[cases.length - 1] = 5;
            Forecast forecast = first(id, history(Period.values()[trial % 3], cases), 100);
            assertThat(forecast.status()).as("%s", forecast.notes()).isEqualTo(Forecast.Status.OK);
            assertThat(forecast.notes()).noneMatch(note -> note.contains("crossed"));
            assertThat(forecast.quantiles(100)[0]).isNotNegative();
        }
    }

    @Test
    void whereMostDaysHaveNoCaseTheIntervalsHoldZero() {
        Forecast forecast = first(id, history(Period.DAY, series(70, day -> day % 5 == 0 ? 2 : 0)), 7);

        assertThat(forecast.quantiles(3)[ForecastSpecification.HUB_LEVELS.indexOf(0.25)])
                .isZero();
    }

    private static double daysOfMonth(int index) {
        return FIRST.plusMonths(index).lengthOfMonth();
    }
}
