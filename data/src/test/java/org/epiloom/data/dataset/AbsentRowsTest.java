package org.epiloom.data.dataset;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AbsentRowsTest {
    @TempDir
    Path folder;

    private static String zeros(String more) {
        return Reading.SIMPLE.formatted("new", ", absent_rows: zero" + more);
    }

    @Test
    void anAbsentRowIsZeroAndAnEmptyCellStaysAGap() throws IOException {
        Reading read = Reading.of(folder, "date,cases;2020-03-01,1;2020-03-03,;2020-03-05,2", zeros(""));

        assertThat(read.values("all", "cases")).isEqualTo(new double[] {1, 0, NaN, 0, 2});
    }

    @Test
    void weeklyRowsAreFilledByTheWeek() throws IOException {
        assertThat(Reading.of(folder, "date,cases;2020-03-07,1;2020-03-14,3;2020-04-04,2", zeros(""))
                        .values("all", "cases"))
                .containsExactly(1, 3, 0, 0, 2);
    }

    @Test
    void everyRegionAndCountCoversTheSourcesDates() throws IOException {
        Reading read =
                Reading.of(folder, "date,at,what,n;2020-03-01,A,case,4;2020-03-02,B,case,5;2020-03-03,A,death,1", """
data:
  file: d.csv
  date: date
  region: at
  absent_rows: zero
  signals:
    cases: {column: n, kind: new, where: {what: case}}
    deaths: {column: n, kind: new, where: {what: death}}
""");

        assertThat(read.values("B", "cases")).containsExactly(0, 5, 0);
        assertThat(read.values("A", "deaths")).containsExactly(0, 0, 1);
        assertThat(read.values("B", "deaths")).containsExactly(0, 0, 0);
    }

    @Test
    void anOriginSeesTheSameWhetherOrNotCasesFollowIt() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "date,tests\n2020-03-01,9\n2020-03-06,9\n");
        String scenario = """
data:
  - {file: d.csv, date: date, absent_rows: zero, signals: {cases: {column: cases, kind: new}}}
  - {file: t.csv, date: date, signals: {tests: {column: tests, kind: new}}}
""";
        Reading over = Reading.of(folder, "date,cases;2020-03-01,1;2020-03-02,2", scenario);
        Reading goesOn = Reading.of(folder, "date,cases;2020-03-01,1;2020-03-02,2;2020-03-05,70", scenario);
        LocalDate origin = LocalDate.of(2020, 3, 4);

        assertThat(over.knownOn("2020-03-04")).containsExactly(1, 2, 0, 0).isEqualTo(goesOn.knownOn("2020-03-04"));
        assertThat(over.data().fingerprint("all", origin))
                .isEqualTo(goesOn.data().fingerprint("all", origin));
        assertThat(over.warnings()).contains("last row is for 2020-03-02", "0 from then to 2020-03-06");
    }

    @Test
    void zerosEndWhereAnotherSourceTakesOver() throws IOException {
        Files.writeString(folder.resolve("e.csv"), "date,cases\n2020-03-04,3\n2020-03-06,4\n");
        Reading read = Reading.of(folder, "date,cases;2020-03-01,1;2020-03-02,2", """
data:
  - {file: d.csv, date: date, absent_rows: zero, signals: {cases: {column: cases, kind: new}}}
  - {file: e.csv, date: date, absent_rows: zero, signals: {cases: {column: cases, kind: new}}}
""");

        assertThat(read.values("all", "cases")).containsExactly(1, 2, 0, 3, 0, 4);
    }

    @Test
    void revisionsAndTotalsAreRefused() throws IOException {
        assertThat(Reading.of(folder, "date,cases,v;2020-03-01,1,2020-03-02", zeros(", as_of: v"))
                        .errors())
                .contains("cannot be used with as_of");
        assertThat(Reading.of(folder, zeros("").replace("new", "cumulative")).errors())
                .contains("of the kind 'new'");
    }

    @Test
    void theGapWarningNamesTheKeyOnlyWhereNoCountIsZero() throws IOException {
        String table = "date,cases;2020-03-01,1;2020-03-04,2;2020-03-10,";
        String plain = Reading.SIMPLE.formatted("new", "");

        assertThat(Reading.of(folder, table + 1, plain).warnings())
                .contains("7 missing", "too high", "absent_rows: zero");
        assertThat(Reading.of(folder, plain + "period: week").errors()).contains("absent_rows: zero");
        assertThat(Reading.of(folder, table + 0, plain).warnings())
                .contains("7 missing")
                .doesNotContain("absent_rows");
    }

    @Test
    void aRowForADayToComeBringsNoZeros() throws IOException {
        String table = "date,cases,holiday;2020-03-01,1,0;2020-03-03,2,0;2020-03-20,,1";

        assertThat(Reading.of(folder, table, zeros("")).values("all", "cases")).containsExactly(1, 0, 2);
        assertThat(Reading.of(
                                folder,
                                table,
                                zeros("")
                                        .replace(
                                                "signals: {",
                                                "signals: {holiday: {column: holiday, kind: current, known_ahead: true}, "))
                        .values("all", "cases"))
                .containsExactly(1, 0, 2);
    }
}
