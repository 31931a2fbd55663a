package org.epiloom.models.auto.renewal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epiloom.models.auto.Forecasting.FIRST;
import static org.epiloom.models.auto.Forecasting.first;
import static org.epiloom.models.auto.Forecasting.history;
import static org.epiloom.models.auto.Forecasting.model;
import static org.epiloom.models.auto.Forecasting.region;
import static org.epiloom.models.auto.Forecasting.run;
import static org.epiloom.models.auto.Forecasting.series;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenewalTest {
    @Test
    void rtMatchesEpiEstim() throws IOException {
        Path shared = Path.of(System.getProperty("epiloom.shared", "absent"));
        assumeTrue(Files.exists(shared.resolve("reference/rt-epiestim.csv")), "needs the shared reference files");
        double[] cases = rows(shared.resolve("data/rlim/new-york-smoothed.csv")).stream()
                .mapToDouble(row -> Double.parseDouble(row[1]))
                .toArray();
        History history = history(Period.DAY, cases);
        Forecast forecast = first("renewal", history, 1);
        List<double[]> ours = List.of(
                forecast.curve("Rt"),
                Objects.requireNonNull(forecast.bands("Rt").get(0.025)),
                Objects.requireNonNull(forecast.bands("Rt").get(0.975)));
        List<String[]> theirs = rows(shared.resolve("reference/rt-epiestim.csv"));
        assertThat(Arrays.stream(ours.get(0)).filter(Double::isFinite)).hasSameSizeAs(theirs);
        for (String[] row : theirs) {
            for (int column = 0; column < ours.size(); column++) {
                assertThat(ours.get(column)[history.index(LocalDate.parse(row[0]))])
                        .isCloseTo(Double.parseDouble(row[column + 1]), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"DAY", "WEEK"})
    void steadyGrowthGivesTheEulerLotkaNumber(Period period) {
        Node fiveDays = new Node.Sequence(
                Stream.of("0", "0", "0", "0", "1").<Node>map(Node.Text::new).toList(), Position.NONE);
        History history = history(period, series(140 / period.days(), i -> 1000 * Math.exp(0.03 * i * period.days())));
        Estimate rt = run(model("renewal").with("serial_interval", fiveDays), history, "cases", 1)
                .get(0)
                .estimates()
                .get(0);
        assertThat(rt.value()).isCloseTo(Math.exp(0.03 * 5), withinPercentage(1));
        assertThat(rt.value()).isStrictlyBetween(rt.lower(), rt.upper());
    }

    @Test
    void monthsOfUnequalLengthGiveTheEulerLotkaNumber() {
        Node tenDays = new Node.Sequence(
                Stream.of("0 0 0 0 0 0 0 0 0 1".split(" "))
                        .<Node>map(Node.Text::new)
                        .toList(),
                Position.NONE);
        IntToDoubleFunction total =
                months -> 1e5 * Math.exp(0.01 * ChronoUnit.DAYS.between(FIRST, FIRST.plusMonths(months)));
        History history = history(Period.MONTH, series(16, i -> total.applyAsDouble(i + 1) - total.applyAsDouble(i)));

        Forecast forecast = run(model("renewal").with("serial_interval", tenDays), history, "cases", 1)
                .get(0);

        assertThat(forecast.estimates().get(0).value()).isCloseTo(Math.exp(0.01 * 10), withinPercentage(3));
        assertThat(forecast.curve("Rt")[15])
                .isEqualTo(forecast.estimates().get(0).value());
    }

    @Test
    void growthGoesOnButFades() {
        Forecast forecast = first("renewal", history(Period.WEEK, series(12, week -> 100 * Math.pow(1.4, week))), 4);
        assertThat(forecast.point(4) / forecast.point(3)).isStrictlyBetween(1.0, forecast.point(2) / forecast.point(1));
        assertThat(forecast.point(2) / forecast.point(1)).isLessThan(1.4);
    }

    @Test
    void deathsFollowARiseThatOnlyCasesShowYet() {
        IntToDoubleFunction cases = week -> 1e4 * Math.pow(1.4, Math.max(0, week - 27));
        Region region = region(
                "here",
                Map.of(
                        "cases", Series.ofCounts(series(30, cases)),
                        "deaths", Series.ofCounts(series(30, week -> 0.02 * cases.applyAsDouble(week - 2)))));
        History history = history(Period.WEEK, List.of(region));
        assertThat(run(model("renewal").with("leader", "cases"), history, "deaths", 2)
                        .get(0)
                        .point(2))
                .isCloseTo(0.02 * cases.applyAsDouble(29), withinPercentage(15));
        assertThat(run(model("renewal"), history, "deaths", 2).get(0).point(2)).isCloseTo(200, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"leader, casse, cases", "serial_interval, 4, adding up to 1"})
    void badOptionsAreExplained(String option, String value, String explanation) {
        assertThatThrownBy(() -> run(model("renewal").with(option, value), history(Period.DAY, 1, 2), "cases", 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(explanation);
    }

    private static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
