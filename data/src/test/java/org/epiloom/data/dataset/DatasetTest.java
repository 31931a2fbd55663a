package org.epiloom.data.dataset;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.Region;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetTest {
    private static final String COUNTS = Reading.SIMPLE.formatted("new", "");
    private static final String TOTALS = Reading.SIMPLE.formatted("cumulative", "");

    @TempDir
    Path folder;

    /** Returns a table whose first day is Sunday, 1 March 2020. */
    private static String days(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> LocalDate.of(2020, 3, 1).plusDays(i) + "," + values[i] + "\n")
                .collect(Collectors.joining("", "date,cases\n", ""));
    }

    private static String days(int count, IntToDoubleFunction value) {
        return days(IntStream.range(0, count).mapToDouble(value).toArray());
    }

    @Test
    void gapsAndFallsAreKeptAndNamed() throws IOException {
        Reading read = Reading.of(folder, days(100, 120, 90, NaN, 95, 99), TOTALS);

        assertThat(read.values("all", "cases")).isEqualTo(new double[] {NaN, 20, -30, NaN, NaN, 4});
        assertThat(read.warnings()).contains("-30 on 2020-03-03", "1 missing, the first on 2020-03-04");
    }

    @Test
    void weeksSumCountsSubtractTotalsAndEndLevels() throws IOException {
        String table = days(17, i -> i + 1);

        assertThat(Reading.of(folder, table, COUNTS + "period: week").values("all", "cases"))
                .containsExactly(28, 77);
        assertThat(Reading.of(folder, COUNTS + "period: week\nweek_ends: sunday")
                        .values("all", "cases"))
                .containsExactly(35, 84);
        assertThat(Reading.of(folder, TOTALS + "period: week").value("all", "2020-03-14", "cases"))
                .isEqualTo(7);
        assertThat(Reading.of(folder, Reading.SIMPLE.formatted("current", "") + "period: week")
                        .values("all", "cases"))
                .containsExactly(7, 14);
    }

    @ParameterizedTest
    @CsvSource({
        "saturday, 2014, 53, 2015-01-03",
        "saturday, 2021, 1, 2021-01-09",
        "sunday, 2015, 1, 2015-01-04",
        "sunday, 2020, 53, 2021-01-03"
    })
    void numberedWeeksFollowMmwrOrIso(String ends, int year, int week, LocalDate end) throws IOException {
        String scenario = COUNTS.replace("date: date", "date: {year: y, week: w}") + "week_ends: " + ends;

        assertThat(Reading.of(folder, "y,w,cases;" + year + "," + week + ",5", scenario)
                        .data()
                        .lastDate())
                .isEqualTo(end);
    }

    @Test
    void anOriginSeesOnlyTheRevisionsKnownByThen() throws IOException {
        Reading read = Reading.of(
                folder,
                "date,cases,v;2020-03-01,9,2020-03-03;2020-03-01,5,2020-03-02;2020-03-02,6,2020-03-02;2020-03-03,7,2020-03-04",
                Reading.SIMPLE.formatted("new", ", as_of: v"));

        assertThat(read.knownOn("2020-03-01")).containsExactly(5);
        assertThat(read.knownOn("2020-03-02")).containsExactly(5, 6);
        assertThat(read.knownOn("2020-03-03")).isEqualTo(new double[] {9, 6, NaN});
        assertThat(read.values("all", "cases")).containsExactly(9, 6, 7);
    }

    @Test
    void aFingerprintFollowsThePastAndIgnoresTheFuture() throws IOException {
        byte[] original = fingerprint(days(1, 2, 3), COUNTS);

        assertThat(fingerprint(days(1, 2, 9, 9), COUNTS)).isEqualTo(original);
        assertThat(fingerprint(days(4, 2, 3), COUNTS)).isNotEqualTo(original);
        assertThat(fingerprint(days(1, 2, 3), TOTALS)).isNotEqualTo(original);
        assertThat(fingerprint(days(1, 2, 3), COUNTS + "population: 5")).isNotEqualTo(original);
        assertThat(fingerprint(days(1, 2, 3), COUNTS + "repair: trailing-mean")).isNotEqualTo(original);
    }

    private byte[] fingerprint(String table, String scenario) throws IOException {
        return Reading.of(folder, table, scenario).data().fingerprint("all", LocalDate.of(2020, 3, 2));
    }

    @Test
    void repairsKeepTheSumAndNeverReachBackFromAfterTheOrigin() throws IOException {
        Reading backlog = Reading.of(folder, days(10, 10, 10, 170, 10), COUNTS + "repair: spread-backlogs");
        Reading fall = Reading.of(folder, days(10, 10, 10, -10), COUNTS + "repair: {cases: [spread-corrections]}");
        Reading mean = Reading.of(folder, days(2, 4, 8), COUNTS + "repair: {use: trailing-mean, over: 2}");

        assertThat(backlog.knownOn("2020-03-03")).containsExactly(10, 10, 10);
        assertThat(backlog.knownOn("2020-03-05")).containsExactly(50, 50, 50, 50, 10);
        assertThat(backlog.values("all", "cases")).containsExactly(10, 10, 10, 170, 10);
        assertThat(fall.knownOn("2020-03-04")).containsExactly(5, 5, 5, 5);
        assertThat(mean.knownOn("2020-03-03")).containsExactly(2, 3, 6);
    }

    @Test
    void theCheckNamesEachKindOfFault() throws IOException {
        assertThat(Reading.of(folder, days(40, i -> i == 20 ? 900 : 10), COUNTS).warnings())
                .contains("backlog", "+900 on 2020-03-21");
        assertThat(Reading.of(folder, days(40, i -> i % 7 == 0 ? 70 : 0), COUNTS)
                        .warnings())
                .contains("once a week")
                .doesNotContain("backlog");
        assertThat(Reading.of(folder, days(40, i -> i < 20 ? 30 : 0), COUNTS).warnings())
                .contains("drops to zero", "2020-03-21");
        assertThat(Reading.of(folder, days(40, i -> i * i), COUNTS).warnings()).contains("kind: cumulative");
        assertThat(DataCheck.warnings(
                        Reading.of(folder, days(40, i -> 20 + i % 5), COUNTS).data()))
                .isEmpty();
    }

    @Test
    void sourcesAreJoinedAndActiveIsDerived() throws IOException {
        Files.writeString(folder.resolve("h.csv"), "date,holiday\n2020-03-01,0\n2020-03-02,0\n2020-03-03,1\n");
        Reading read = Reading.of(
                folder, "date,at,c,r,d;2020-03-01,NO,10,2,1;2020-03-02,NO,20,5,1;2020-03-01,01001,5,9,0", """
                data:
                  - file: d.csv
                    region: at
                    date: date
                    signals:
                      cases: {column: c, kind: cumulative}
                      recoveries: {column: r, kind: cumulative}
                      deaths: {column: d, kind: cumulative}
                  - {file: h.csv, date: date, signals: {holiday: {column: holiday, kind: current, known_ahead: true}}}
                population: {NO: 500}
                """);
        Region first = read.data().knownOn("NO", LocalDate.of(2020, 3, 1));

        assertThat(read.data().regions()).containsExactly("01001", "NO");
        assertThat(read.data().lastDate()).isEqualTo("2020-03-02");
        assertThat(read.values("NO", "active")).containsExactly(7, 14);
        assertThat(first.signal("holiday").orElseThrow().values()).containsExactly(0, 0, 1);
        assertThat(first.signal("cases").orElseThrow().size()).isOne();
        assertThat(read.warnings())
                .contains("population has nothing for 01001", "above that of cases in 01001", "stops early in 01001");
    }

    @Test
    void aPopulationFileMayRepeatARegionOnlyWithTheSameValue() throws IOException {
        String scenario = "start: 2020-01-01\npopulation: {file: d.csv, region: at, column: n}";

        assertThat(Reading.of(folder, "at,n;A,5;A,5;B,7", scenario)
                        .data()
                        .latest("A")
                        .population())
                .hasValue(5);
        assertThat(Reading.of(folder, "at,n;A,5;A,6", scenario).errors()).contains("d.csv:3:2", "another population");
    }
}
