package org.epiloom.models.standard.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Node;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.trial.Trial;
import org.junit.jupiter.api.Test;

class FlatTest {
    private static final LocalDate START = LocalDate.of(2021, 1, 2);
    private static final double GAP = Double.NaN;

    @Test
    void carriesOnTheLastWeek() {
        assertThat(flat(Period.WEEK, Series.ofCounts(5, 9, 20)).point(3)).isEqualTo(20);
        assertThat(flat(Period.DAY, Series.ofCounts(900, 1, 2, 3, 4, 5, 6, 7)).point(3))
                .isEqualTo(4);
        assertThat(flat(Period.DAY, Series.ofLevels(900, 1, 2, 3)).point(3)).isEqualTo(3);
    }

    /** Two steps of 10 end at -20, 0 and 20 with chances of 1/4, 1/2 and 1/4. */
    @Test
    void addsOneStepForEachHorizonAndStopsAtZero() {
        Forecast forecast = flat(Period.WEEK, Series.ofCounts(15, 5, 15));
        assertThat(quantiles(forecast, 1, 0.1, 0.5, 0.9)).containsExactly(5, 15, 25);
        assertThat(quantiles(forecast, 2, 0.15, 0.35, 0.65, 0.85)).containsExactly(0, 15, 15, 35);
    }

    @Test
    void widensWithTheRootOfTheHorizon() {
        RandomGenerator random = new SplittableRandom(1);
        double[] walk = DoubleStream.iterate(1e5, level -> level + 10 * random.nextGaussian())
                .limit(5000)
                .toArray();
        Forecast forecast = flat(Period.WEEK, Series.ofCounts(walk));
        double normal = new NormalDistribution().inverseCumulativeProbability(0.9);
        for (int horizon : new int[] {1, 4, 16}) {
            assertThat(quantiles(forecast, horizon, 0.9)[0] - forecast.point(horizon))
                    .isCloseTo(normal * 10 * Math.sqrt(horizon), withinPercentage(7));
        }
    }

    @Test
    void reachesBackOverGapsAndCorrectionsAndSaysSo() {
        Forecast forecast = flat(Period.WEEK, Series.ofCounts(30, 40, -500, GAP));
        assertThat(forecast.point(1)).isEqualTo(40);
        assertThat(forecast.notes()).singleElement().asString().contains("2021-01-09");
    }

    @Test
    void aCorrectionSpoilsNeitherTheMedianNorTheIntervals() {
        for (double[] end : new double[][] {{-250, 50, 50}, {1050, -950, 50}, {50, -950, 1050}}) {
            double[] counts = DoubleStream.concat(
                            DoubleStream.generate(() -> 50).limit(9), Arrays.stream(end))
                    .toArray();
            assertThat(quantiles(flat(Period.DAY, Series.ofCounts(counts)), 1, 0.01, 0.5, 0.99))
                    .containsOnly(50);
        }
        assertThat(flat(Period.WEEK, Series.ofCounts(50, 50, 50, -950, 1050)).point(1))
                .isEqualTo(50);
        assertThat(flat(Period.DAY, Series.ofCounts(0, 0, 700, 0, -3, 0, 0)).point(1))
                .isEqualTo(100);
    }

    /** The last 7 days are 3 of the 4 at 10 a day, and then 4 at 80. */
    @Test
    void totalsAfterGapsCountAtTheirRate() {
        Forecast forecast = flat(Period.DAY, Series.ofTotals(0, GAP, GAP, GAP, 40, GAP, GAP, GAP, 360));

        assertThat(forecast.point(1)).isEqualTo(50);
        assertThat(forecast.notes()).isEmpty();
        assertThat(forecast.curve("cases")).startsWith(GAP, GAP, GAP, GAP, GAP, 10, 10, 10, 10, 50);
    }

    /** The months are January and February of 2021, and then March and April. */
    @Test
    void aMonthCarriesOnAtItsDailyRate() {
        Forecast forecast = flat(Period.MONTH, Series.ofCounts(310, 280));

        assertThat(quantiles(forecast, 1, 0.1, 0.9)).containsExactly(new double[] {310, 310}, within(1e-9));
        assertThat(forecast.point(2)).isCloseTo(300, within(1e-9));
        assertThat(flat(Period.MONTH, Series.ofLevels(310, 280)).point(1)).isEqualTo(280);
    }

    @Test
    void itsCurveNeverUsesThePeriodItself() {
        assertThat(flat(Period.WEEK, Series.ofCounts(5, 9, 20)).curve("cases")).startsWith(GAP, 5, 9, 20, 20);
    }

    @Test
    void isSkippedWithoutAnyReport() {
        assertThat(flat(Period.WEEK, Series.ofCounts(GAP, GAP)).status()).isEqualTo(Forecast.Status.SKIPPED);
    }

    private static double[] quantiles(Forecast forecast, int horizon, double... levels) {
        return Arrays.stream(levels)
                .map(level -> forecast.quantiles(horizon)[ForecastSpecification.HUB_LEVELS.indexOf(level)])
                .toArray();
    }

    private static Forecast flat(Period period, Series cases) {
        History history = History.of(
                period,
                period.plus(START, 0),
                period.plus(START, cases.size() - 1),
                List.of(new Region("all", OptionalDouble.empty(), Map.of("cases", cases))));
        return Trial.of(Catalog.builtIn(), new Node.Text("flat"), history, "cases", 16)
                .run(1)
                .get(0);
    }
}
