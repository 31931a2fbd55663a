package org.epiloom.models.rlim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's New York, from the authors' workbook, against the paper's tables and an independent recomputation. */
class RlimPaperTest {
    private static final LocalDate FIRST = LocalDate.of(2020, 11, 16);
    private static final LocalDate ORIGIN = LocalDate.of(2021, 1, 14);

    @Test
    void theOptimumIsCloseToTable2AndGivesTable3() {
        Forecast fit = newYork("rlim");

        assertThat(Trials.estimate(fit, "omega").value()).isCloseTo(0.22336, within(1e-5));
        for (CsvRow row : tables()) {
            assertThat(on(row.date("date"), fit, "cases"))
                    .isCloseTo(row.number("predicted_cases"), withinPercentage(0.12));
            assertThat(Math.floor(on(row.date("date"), fit, "recoveries")))
                    .isEqualTo(row.number("predicted_recoveries"));
        }
    }

    @Test
    void theAuthorsOmegaGivesEachRowOfTable2() {
        Forecast fit = newYork("{use: rlim, parameters: {omega: 0.223123}}");

        for (CsvRow row : tables()) {
            assertThat(on(row.date("date"), fit, "cases")).isCloseTo(row.number("predicted_cases"), within(1.0));
        }
    }

    @Test
    void bothTurningPointsAreThePapers() {
        Forecast higher = newYork("{use: rlim, parameters: {omega: 0.3}}");

        assertThat(newYork("rlim").findings()).containsEntry("peak_date", day("2021-01-30"));
        assertThat(higher.findings()).containsEntry("peak_date", day("2021-01-31"));
        assertThat(Trials.quantity(higher, "peak_value")).isCloseTo(24_866.5, within(0.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"published", "equation"})
    void eachFormGivesTheReferenceCurvesAndPath(String form) {
        Forecast fit = newYork("{use: rlim, form: " + form + "}");

        for (CsvRow row : CsvRow.where("reference/rlim-curves.csv", "form", form)) {
            for (String signal : List.of("cases", "recoveries")) {
                assertThat(on(row.date("date"), fit, signal)).isCloseTo(Math.max(0, row.number(signal)), within(0.01));
            }
        }
        // The reference has no bounds, and passes below 0 on short windows.
        for (CsvRow row : CsvRow.where("reference/rlim-omega-path.csv", "form", form)) {
            assertThat(on(row.date("last_day"), fit, "omega"))
                    .as(row.text("last_day"))
                    .isCloseTo(Math.max(0, row.number("omega")), within(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"minpack", "nelder-mead", "cma-es", "grid"})
    void anyFitterFindsOmega(String fitter) {
        assertThat(Trials.estimate(newYork("{use: rlim, fitter: " + fitter + "}"), "omega")
                        .value())
                .isCloseTo(0.22336, within(1e-4));
    }

    @Test
    void theTrendOfOmegaReachesLambdaMonthsAfterThePaperSays() {
        Forecast fit = newYork("rlim", 90);

        assertThat(fit.findings()).containsEntry("equilibrium_date", day("2021-04-17"));
        assertThat(on(LocalDate.of(2021, 3, 22), fit, "omega_trend")).isGreaterThan(0.07);
        assertThat(on(LocalDate.of(2021, 3, 23), fit, "omega_trend")).isLessThan(0.07);
    }

    @Test
    void thePapersForecastDidWorseThanLastWeeksMean() {
        List<CsvRow> reports = CsvRow.where("data/ctp/all-states-history.csv", "state", "NY");
        Map<LocalDate, Double> cases = reports.stream()
                .collect(Collectors.toMap(row -> row.date("date"), row -> row.number("positiveIncrease")));
        double lastWeek = IntStream.range(0, 7)
                .mapToDouble(back -> cases.get(ORIGIN.minusDays(back)))
                .average()
                .orElseThrow();
        Forecast fit = newYork("{use: rlim, parameters: {omega: 0.223123}}");

        assertThat(afer(cases, fit::point)).isCloseTo(75.6, within(0.05));
        assertThat(afer(cases, horizon -> lastWeek)).isCloseTo(50.3, within(0.05));
    }

    /** The authors date each recovery a day early, which on an unedited file is a delay of 13 days. */
    @ParameterizedTest
    @CsvSource({"new-jersey, 0.01, 0.142", "south-dakota, 0.07, 0.047", "virginia, 0.01, 0.189"})
    void theOtherStatesComeNearThePapersOmega(String state, double lambda, double omega) {
        Forecast fit = Trials.fit("{use: rlim, parameters: {tau: 13, lambda: " + lambda + "}}", unedited(state), 30);

        assertThat(Trials.estimate(fit, "omega").value()).isCloseTo(omega, within(5e-4));
    }

    @Test
    void withoutTheAuthorsSmoothingThePeakComesAWeekSooner() {
        Forecast fit = Trials.fit("{use: rlim, parameters: {tau: 13}}", unedited("new-york"), 30);

        assertThat(fit.findings()).containsEntry("peak_date", day("2021-01-23"));
    }

    /** The tables' forecast skips a day, and so has the horizons 2 to 30. */
    private static double afer(Map<LocalDate, Double> reported, IntToDoubleFunction forecast) {
        return IntStream.rangeClosed(2, 30)
                .mapToDouble(h -> 100 * Math.abs(forecast.applyAsDouble(h) / reported.get(ORIGIN.plusDays(h)) - 1))
                .average()
                .orElseThrow();
    }

    /** Leaves out the first row, which lies before the training window. */
    private static List<CsvRow> tables() {
        return CsvRow.allOf("reference/rlim-paper-tables.csv").stream().skip(1).toList();
    }

    private static Forecast newYork(String entry) {
        return newYork(entry, 30);
    }

    private static Forecast newYork(String entry, int horizon) {
        return Trials.fit(
                entry,
                history("new-york-smoothed", rows -> Series.ofCounts(CsvRow.numbers(rows, "recoveredIncrease"))),
                horizon);
    }

    private static History unedited(String state) {
        return history(state + "-history", rows -> Series.ofTotals(CsvRow.numbers(rows, "recovered")));
    }

    private static History history(String file, Function<List<CsvRow>, Series> recoveries) {
        List<CsvRow> rows = CsvRow.allOf("data/rlim/" + file + ".csv").stream()
                .filter(row -> !row.date("date").isAfter(ORIGIN))
                .sorted(Comparator.comparing(row -> row.date("date")))
                .toList();
        Map<String, Series> signals = Map.of(
                "cases",
                Series.ofCounts(CsvRow.numbers(rows, "positiveIncrease")),
                "recoveries",
                recoveries.apply(rows));
        History all =
                Trials.history(rows.get(0).date("date"), List.of(new Region(file, OptionalDouble.empty(), signals)));
        return all.withWindowStart(all.index(FIRST));
    }

    private static double on(LocalDate date, Forecast fit, String series) {
        return fit.curve(series)[Period.DAY.between(FIRST, date)];
    }

    private static Finding day(String date) {
        return new Finding.Day(LocalDate.parse(date));
    }
}
