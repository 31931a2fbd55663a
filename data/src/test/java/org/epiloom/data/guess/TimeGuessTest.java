package org.epiloom.data.guess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epiloom.data.guess.Sample.count;
import static org.epiloom.data.guess.Sample.day;
import static org.epiloom.data.guess.Sample.row;

import java.nio.file.Path;
import java.time.LocalDate;
import org.epiloom.api.data.Period;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeGuessTest {
    @TempDir
    Path folder;

    private static LocalDate month(int k) {
        return LocalDate.of(2021, 1, 1).plusMonths(k);
    }

    private static void assertCalendar(Sample table, Period period, String first) {
        assertThat(table.read().data().period()).isEqualTo(period);
        assertThat(table.read().data().firstDate()).isEqualTo(first);
        assertThat(table.first("all", "cases")).isEqualTo(20);
    }

    @Test
    void weeksAndMonthsAreToldByTheirNumbers() {
        // MMWR week 1 of 2021 ends on 9 January.
        assertCalendar(
                Sample.of(folder, "vuosi,vko,lkm", k -> row(2021, k + 1, count(20, k))), Period.WEEK, "2021-01-09");
        assertCalendar(Sample.of(folder, "jakso,lkm", k -> row(202101 + k, count(20, k))), Period.WEEK, "2021-01-09");
        assertCalendar(
                Sample.of(folder, "vuosi,kk,lkm", k -> row(2021 + k / 12, k % 12 + 1, count(20, k))),
                Period.MONTH,
                "2021-01-31");
        assertCalendar(
                Sample.of(folder, "jakso,lkm", k -> row(202101 + k / 12 * 100 + k % 12, count(20, k))),
                Period.MONTH,
                "2021-01-31");
    }

    @Test
    void monthsMayBeNamed() {
        assertCalendar(
                Sample.of(folder, "a,b,n", k -> row(month(k).getYear(), month(k).getMonth(), count(20, k))),
                Period.MONTH,
                "2021-01-31");
        assertCalendar(Sample.of(folder, "a,n|Jan-21,20|Feb-21,9|Mar-21,12"), Period.MONTH, "2021-01-31");
    }

    @Test
    void aFewNumbersCouldBeEither() {
        Sample table = Sample.of(folder, "jakso,lkm|202101,20|202102,9|202103,12|202104,7");

        assertCalendar(table.answer("weeks"), Period.WEEK, "2021-01-09");
        assertCalendar(table.answer("months"), Period.MONTH, "2021-01-31");
    }

    @Test
    void daysMayBeInThreeColumns() {
        assertCalendar(
                Sample.of(folder, "year,month,day,cases", k -> row(2023, 1, k + 1, count(20, k))),
                Period.DAY,
                "2023-01-01");
    }

    @Test
    void aSpreadsheetsDayNumbersAreAskedAbout() {
        assertCalendar(
                Sample.of(folder, "datum,broj", k -> row(44927 + k, count(20, k)))
                        .answer("'datum'"),
                Period.DAY,
                "2023-01-01");
    }

    @Test
    void weeksAreDatedByTheirEnds() {
        assertCalendar(
                Sample.of(folder, "od,do,broj", k -> row(day(7 * k), day(7 * k + 6), count(20, k))),
                Period.WEEK,
                "2023-01-07");
        assertCalendar(
                Sample.of(folder, "Week starting,week,cases", k -> row(day(7 * k), k + 1, count(20, k))),
                Period.WEEK,
                "2023-01-07");
    }

    @Test
    void numberedWeeksNameTheirCalendar() {
        assertThat(Sample.of(folder, "Year,Week,cases", k -> row(2021, k + 1, count(20, k)))
                        .notes())
                .contains("end on " + LocalDate.of(2021, 1, 9).plusWeeks(29), "week_ends: sunday");
    }

    @Test
    void aListIsDatedByReportAndNeverByBirth() {
        Sample reported = Sample.of(
                folder,
                "Date of birth,Date of onset,Date reported",
                k -> row(day(-400 * k), day(k / 2), day(k / 2 + 3)));
        assertThat(reported.read().data().firstDate()).isEqualTo(day(3));
        assertThat(reported.notes()).contains("not by 'Date of birth', 'Date of onset'");

        Sample unknown =
                Sample.of(folder, "rodjen,pocetak,prijava", k -> row(day(-400 * k), day(k / 2), day(k / 2 + k % 3)));
        assertThat(unknown.answers()).hasSize(2).noneMatch(answer -> answer.contains("rodjen"));
    }

    @Test
    void theOrderOfDayAndMonthIsAskedAbout() {
        Sample table = Sample.of(folder, "date,cases|01/02/2020,20|03/04/2020,7|04/04/2020,9");

        assertCalendar(table.answer("d/M"), Period.DAY, "2020-02-01");
        assertCalendar(table.answer("M/d"), Period.DAY, "2020-01-02");
    }

    @Test
    void theExcerptQuotesTheNewestRevision() {
        Sample table = Sample.of(folder, "epiweek,issue,cases|202310,202311,14|202310,202310,11|202311,202311,9");

        assertThat(table.read().excerpt()).contains("  first 2023-03-11: 14, from line 2 (202310 | 14)");
    }
}
