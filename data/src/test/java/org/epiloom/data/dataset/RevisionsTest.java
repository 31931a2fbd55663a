package org.epiloom.data.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Revisions where they meet sums, other sources and populations. */
class RevisionsTest {
    private static final String SUMMED = Reading.SIMPLE.formatted("new", ", as_of: v, combine: sum");
    private static final String REVISED =
            "{file: d.csv, date: date, as_of: v, signals: {cases: {column: cases, kind: new}}}";
    private static final String PLAIN = "{file: p.csv, date: date, signals: {cases: {column: cases, kind: new}}}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"young,old", "1,2"})
    void aRevisedPartLeavesTheOthersStanding(String young, String old) throws IOException {
        Reading read = Reading.of(folder, """
                date,age,v,cases,tests,status
                2021-01-01,YOUNG,2021-01-01,10,50,draft
                2021-01-01,OLD,2021-01-01,200,900,draft
                2021-01-02,YOUNG,2021-01-02,11,51,draft
                2021-01-02,OLD,2021-01-02,210,901,draft
                2021-01-01,YOUNG,2021-01-02,12,55,final
                """.replace("YOUNG", young).replace("OLD", old), SUMMED);

        assertThat(read.knownOn("2021-01-01")).containsExactly(210);
        assertThat(read.values("all", "cases")).containsExactly(212, 221);
        assertThat(read.warnings()).contains("d.csv:6", "keep their earlier values");
    }

    @Test
    void partsMayTakeTwoColumnsToName() throws IOException {
        Reading read = Reading.of(folder, """
                date,age,sex,v,cases
                2021-01-01,young,f,2021-01-01,1
                2021-01-01,young,m,2021-01-01,20
                2021-01-01,old,f,2021-01-01,300
                2021-01-01,young,f,2021-01-02,2
                """, SUMMED);

        assertThat(read.values("all", "cases")).containsExactly(322);
    }

    @Test
    void unnamedPartsMustBeRevisedTogether() throws IOException {
        String table = "date,v,cases;2021-01-01,2021-01-01,10;2021-01-01,2021-01-01,200;2021-01-01,2021-01-02,12";

        assertThat(Reading.of(folder, table, SUMMED).errors()).contains("d.csv:4", "a row for every part");
        assertThat(Reading.of(folder, table + ";2021-01-01,2021-01-02,200", SUMMED)
                        .values("all", "cases"))
                .containsExactly(212);
    }

    @Test
    void partsThatNeverShareARevisionAreNotTakenForEachOther() throws IOException {
        String table = "date,age,v,cases;2021-01-01,young,2021-01-01,10;2021-01-01,old,2021-01-02,200";

        assertThat(Reading.of(folder, table, SUMMED).errors()).contains("d.csv:3", "a row for every part");
    }

    @ParameterizedTest
    @ValueSource(strings = {", combine: sum", ", combine: sum, as_of: date"})
    void aPartWithoutARowIsWarnedOf(String keys) throws IOException {
        Reading read = Reading.of(
                folder,
                "date,age,cases;2021-01-01,young,10;2021-01-01,old,200;2021-01-02,young,12",
                Reading.SIMPLE.formatted("new", keys));

        assertThat(read.values("all", "cases")).containsExactly(210, 12);
        assertThat(read.warnings()).contains("d.csv:4: the sum for all on 2021-01-02 has 1 of the 2 rows");
    }

    @ParameterizedTest
    @ValueSource(strings = {REVISED + ", " + PLAIN, PLAIN + ", " + REVISED})
    void aPlainSourceMustAgreeWithTheNewestRevisionAndShowsItNoSooner(String sources) throws IOException {
        String table = "date,v,cases;2021-01-02,2021-01-02,10;2021-01-03,2021-01-04,15;2021-01-03,2021-01-05,20";
        String scenario = "data: [" + sources + "]";

        Files.writeString(folder.resolve("p.csv"), "date,cases\n2021-01-01,5\n2021-01-02,10\n2021-01-03,15\n");
        assertThat(Reading.of(folder, table, scenario).errors()).contains("on 2021-01-03, with another value");

        Files.writeString(folder.resolve("p.csv"), "date,cases\n2021-01-01,5\n2021-01-02,10\n2021-01-03,20\n");
        Reading read = Reading.of(folder, scenario);
        assertThat(read.knownOn("2021-01-03")).isEqualTo(new double[] {5, 10, Double.NaN});
        assertThat(read.values("all", "cases")).containsExactly(5, 10, 20);
    }

    @Test
    void thePopulationIsTheOneKnownFirst() throws IOException {
        Reading plain = Reading.of(
                folder,
                "date,cases,n;2021-01-03,1,900;2021-01-01,1,;2021-01-02,1,500",
                Reading.SIMPLE.formatted("new", ", population: n"));
        Reading revised = Reading.of(
                folder,
                "date,v,cases,n;2021-01-01,2021-01-09,1,900;2021-01-02,2021-01-02,1,500",
                Reading.SIMPLE.formatted("new", ", population: n, as_of: v"));

        for (Reading read : List.of(plain, revised)) {
            assertThat(read.data().latest("all").population()).hasValue(500);
            assertThat(read.warnings()).contains("the population changes");
        }
    }

    @Test
    void otherColumnsAreNotTakenForParts() throws IOException {
        String weeks =
                "date,week,v,cases;2021-01-02,W53,2021-01-02,7;2021-01-02,W53,2021-01-09,8;2021-01-09,W01,2021-01-09,9";
        String deaths = "date,v,age,cases,deaths;2021-01-01,2021-01-01,young,10,0;2021-01-01,2021-01-01,old,10,1;"
                + "2021-01-01,2021-01-02,old,12,1;2021-01-02,2021-01-02,young,13,0;2021-01-02,2021-01-02,old,12,0";

        assertThat(Reading.of(folder, weeks, SUMMED).values("all", "cases")).containsExactly(8, 9);
        assertThat(Reading.of(folder, deaths, SUMMED).values("all", "cases")).containsExactly(22, 25);
    }

    @Test
    void partsMayBeginOneAfterAnother() throws IOException {
        Reading read = Reading.of(
                folder,
                "date,county,cases;2021-01-01,A,1;2021-01-02,A,2;2021-01-02,B,1",
                Reading.SIMPLE.formatted("new", ", combine: sum"));

        assertThat(read.problems().warnings()).isEmpty();
    }
}
