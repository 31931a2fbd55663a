package org.epiloom.data.dataset;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Months, weeks in their various spellings, and totals that come at no fixed step. */
class CadencesTest {
    private static final String COUNTS = Reading.SIMPLE.formatted("new", "");
    private static final String TOTALS = Reading.SIMPLE.formatted("cumulative", "");
    private static final LocalDate NEW_YEAR = LocalDate.of(2023, 1, 1);

    @TempDir
    Path folder;

    private Reading read(int rows, IntFunction<String> row, String scenario) throws IOException {
        return Reading.of(
                folder,
                IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", "date,cases\n", "\n")),
                scenario);
    }

    private static String dated(String date) {
        return COUNTS.replace("date: date", "date: " + date);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uuuu-MM",
                "uuuuMM",
                "uuuu/M",
                "MM/uuuu",
                "uuuu'M'MM",
                "MMM uuuu",
                "uuuu MMMM",
                "uuuu年M月",
                "uuuu-MM-01",
                "uuuu-MM-15",
                "uuuu-MM-dd",
                "01/MM/uuuu",
                "MM/01/uuuu",
                "uuuu-MM-01/uuuu-MM-dd"
            })
    void monthsAreDatedByTheirLastDayHoweverTheyAreWritten(String pattern) throws IOException {
        DateTimeFormatter written = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        Reading months = read(14, i -> Period.MONTH.plus(NEW_YEAR, i).format(written) + "," + i, COUNTS);

        assertThat(months.data().period()).isEqualTo(Period.MONTH);
        assertThat(months.data().firstDate()).isEqualTo("2023-01-31");
        assertThat(months.data().lastDate()).isEqualTo("2024-02-29");
        assertThat(months.values("all", "cases"))
                .containsExactly(IntStream.range(0, 14).asDoubleStream().toArray());
        assertThat(months.warnings()).contains("Set period: month");
    }

    @Test
    void aFewNumberedMonthsMustBeSaidNotToBeWeeks() throws IOException {
        String table = "date,cases;2023-01,5;2023-02,6;2023-03,7";

        assertThat(Reading.of(folder, table, COUNTS).errors()).contains("d.csv:2", "a month or a week");
        assertThat(Reading.of(folder, table, COUNTS + "period: month").data().lastDate())
                .isEqualTo("2023-03-31");
        assertThat(Reading.of(folder, table, dated("{week: date}")).data().lastDate())
                .isEqualTo("2023-01-21");
    }

    @Test
    void monthsComeFromTwoColumnsAPatternAWideHeaderOrAList() throws IOException {
        String wide = "data: {file: d.csv, layout: wide, region: place, signals: {cases: {kind: new}}}";
        String list = "data: {file: d.csv, layout: cases, date: {month: date}, signals: {cases: {}}}";

        assertThat(Reading.of(folder, "y,m,cases;2022,Diciembre,1;2023,1,0;2023,feb,2", dated("{year: y, month: m}"))
                        .values("all", "cases"))
                .containsExactly(1, 0, 2);
        assertThat(Reading.of(
                                folder,
                                "date,cases;22.12,1;23.02,2",
                                Reading.SIMPLE.formatted("new", ", date_format: yy.MM, absent_rows: zero"))
                        .values("all", "cases"))
                .containsExactly(1, 0, 2);
        assertThat(Reading.of(folder, "place,Dec 2022,Jan 2023,Feb 2023;A,1,0,2", wide)
                        .value("A", "2023-02-28", "cases"))
                .isEqualTo(2);
        assertThat(Reading.of(folder, "id,date;a,2023-02-03;b,2022-12-31;c,2023-02-20", list)
                        .values("all", "cases"))
                .containsExactly(1, 0, 2);
    }

    @Test
    void daysAreSummedToWholeMonthsAndTotalsAreSubtracted() throws IOException {
        LocalDate first = LocalDate.of(2023, 12, 31);
        Reading counts = read(100, i -> first.plusDays(i) + ",10", COUNTS + "period: month");
        assertThat(counts.values("all", "cases")).containsExactly(310, 290, 310);

        Reading totals = read(100, i -> first.plusDays(i) + "," + 10 * i, TOTALS + "period: month");
        assertThat(totals.values("all", "cases")).containsExactly(NaN, 310, 290, 310);
    }

    @Test
    void countsAreNeverSplitIntoAnotherPeriod() throws IOException {
        assertThat(read(6, i -> NEW_YEAR.plusMonths(i) + ",5", COUNTS + "period: day")
                        .errors())
                .contains("a month apart", "Set period: month");
        assertThat(read(20, i -> NEW_YEAR.plusWeeks(i) + ",5", COUNTS + "period: month")
                        .errors())
                .contains("seven days apart", "Set period: week");
        assertThat(read(6, i -> NEW_YEAR.plusMonths(3L * i) + ",5", COUNTS).errors())
                .contains("3 months apart");
        assertThat(Reading.of(folder, "date,cases;2023-01,5;2023-02-14,6", COUNTS)
                        .errors())
                .contains("d.csv:3", "whole month");
    }

    @Test
    void aMonthlyLevelKeepsItsDateAmongDays() throws IOException {
        String level = Reading.SIMPLE.formatted("current", "") + "period: day";

        assertThat(read(4, i -> NEW_YEAR.plusMonths(i) + "," + i, level).value("all", "2023-03-01", "cases"))
                .isEqualTo(2);
    }

    @Test
    void aMonthIsKnownFromItsRevision() throws IOException {
        Reading revised = Reading.of(
                folder,
                "date,issue,cases;2023-01-01,2023-02-01,5;2023-02-01,2023-03-01,6;2023-01-01,2023-03-01,8",
                Reading.SIMPLE.formatted("new", ", as_of: issue, as_of_lag: 1") + "period: month");

        assertThat(revised.knownOn("2023-01-31")).containsExactly(5);
        assertThat(revised.knownOn("2023-02-28")).containsExactly(8, 6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-01-29 - 2023-02-04", "2023-01-29/2023-02-04", "29/01/2023 to 04/02/2023", "1/29/23-2/4/23",
                "29.01.–04.02.2023", "29 Jan - 4 Feb 2023", "Jan 29 - Feb 4, 2023", "du 29 janvier au 4 février 2023",
                "2023/01/29~02/04", "20230129-20230204"
            })
    void aSpanOfTwoDatesIsAWeek(String span) throws IOException {
        Reading week = read(1, i -> '"' + span + "\",5", COUNTS);

        assertThat(week.data().period()).isEqualTo(Period.WEEK);
        assertThat(week.data().lastDate()).isEqualTo("2023-02-04");
    }

    @Test
    void aSpanShowsTheOrderOfItsDatesAndMustBeAWeek() throws IOException {
        Reading weeks = Reading.of(
                folder, "date,cases;01/01/2023 - 07/01/2023,1;\"Jan 8-14, 2023\",2;15-21 Jan 2023,3", COUNTS);
        assertThat(weeks.data().firstDate()).isEqualTo("2023-01-07");
        assertThat(weeks.values("all", "cases")).containsExactly(1, 2, 3);

        assertThat(read(1, i -> "2023-01-01 to 2023-01-14,5", COUNTS).errors()).contains("d.csv:2", "spans 14 days");
    }

    /** The last days are those of the CDC's MMWR calendar and of ISO 8601. */
    @ParameterizedTest
    @CsvSource({"2014, 2015-01-03", "2015, 2016-01-03", "2020, 2021-01-02", "2026, 2027-01-03"})
    void aFiftyThirdWeekShowsTheCalendar(int year, LocalDate end) throws IOException {
        assertThat(read(2, i -> year + "" + (52 + i) + ",5", dated("{week: date}"))
                        .data()
                        .lastDate())
                .isEqualTo(end);
    }

    @Test
    void revisionsMayBeNumberedWeeksOfTheSameCalendar() throws IOException {
        Reading revised = Reading.of(
                folder,
                "week,issue,cases;201551,201551,11;201551,201553,14;201552,201552,13",
                dated("{week: week}, as_of: {week: issue}"));

        assertThat(revised.knownOn("2015-12-27")).containsExactly(11, 13);
        assertThat(revised.values("all", "cases")).containsExactly(14, 13);
        assertThat(revised.warnings()).contains("ISO", "201553");
    }

    @ParameterizedTest
    @ValueSource(strings = {"new", "cumulative"})
    void oneOddDateAmongWeeksOrMonthsIsNamed(String kind) throws IOException {
        String scenario = Reading.SIMPLE.formatted(kind, "");
        IntFunction<String> weeks = i -> NEW_YEAR.plusDays(7L * i + (i == 3 ? 3 : 0)) + "," + i;

        assertThat(read(8, weeks, scenario).errors()).contains("d.csv:5", "2023-01-25", "a week apart");
        assertThat(read(8, weeks, scenario + "period: day").warnings()).contains("2023-01-25");
        assertThat(read(8, i -> NEW_YEAR.plusMonths(i).plusDays(i == 3 ? 1 : 0) + "," + i, scenario)
                        .errors())
                .contains("d.csv:5", "2023-04-02", "a month apart");
    }

    /** Monday to Friday from 2 January, at 10 a day. */
    private static String weekday(int row, int extra) {
        int day = row / 5 * 7 + row % 5;
        return NEW_YEAR.plusDays(1L + day) + "," + (1000 + 10 * day + extra);
    }

    @Test
    void totalsOnWeekdaysGiveSumsOverWeekendsAndNoFalseAlarm() throws IOException {
        Reading totals = read(31, i -> weekday(i, 0), TOTALS);
        Series cases = totals.data().latest("all").signal("cases").orElseThrow();

        assertThat(IntStream.range(0, 9).map(cases::span)).containsExactly(0, 1, 1, 1, 1, 0, 0, 3, 1);
        assertThat(IntStream.range(4, 9).mapToDouble(cases::overSpan).toArray()).containsExactly(10, NaN, NaN, 30, 10);
        assertThat(DataCheck.warnings(totals.data())).singleElement().asString().contains("one sum");

        Reading weeks = read(31, i -> weekday(i, 0), TOTALS + "period: week\nweek_ends: friday");
        assertThat(weeks.values("all", "cases")).containsExactly(NaN, 70, 70, 70, 70, 70);
        assertThat(read(30, i -> weekday(i, 0), TOTALS + "period: week").warnings())
                .contains("weeks end on friday");
    }

    @Test
    void totalsEveryThirdDayHaveNotDroppedToZero() throws IOException {
        Reading totals = read(20, i -> NEW_YEAR.plusDays(i < 5 ? i : 3L * i - 8) + "," + 300 * i, TOTALS);

        assertThat(DataCheck.warnings(totals.data())).singleElement().asString().contains("one sum");
    }

    @ParameterizedTest
    @CsvSource({"spread-corrections, -100, falls", "spread-backlogs, 3000, backlog"})
    void aRepairReachesASumOverAGapAndInventsNoTotal(String repair, int jump, String warning) throws IOException {
        Reading totals = read(25, i -> weekday(i, i >= 20 ? jump : 0), TOTALS + "repair: " + repair);
        Series cases = totals.data()
                .knownOn("all", LocalDate.of(2023, 1, 30))
                .signal("cases")
                .orElseThrow();

        // The 28 days were alike, and still add up to what was reported.
        double rate = (280.0 + jump) / 28;
        assertThat(totals.warnings()).contains(warning);
        assertThat(cases.total(27)).isNaN();
        assertThat(cases.total(28)).isCloseTo(1280.0 + jump, within(1e-9));
        assertThat(cases.overSpan(28) / 3).isCloseTo(rate, within(0.2 * rate));
    }
}
