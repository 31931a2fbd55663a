package org.epiloom.data.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Signals with levels, and headers that name a signal and a place. */
class SplitTest {
    @TempDir
    Path folder;

    private Reading read(String table, String keys) throws IOException {
        return Reading.of(folder, table, "data: {file: d.csv, date: date, " + keys + "}\n");
    }

    private Reading split(String rows, String by) throws IOException {
        return read(
                "date,age,n;" + rows.replace("@", "2023-01-01"),
                "signals: {x: {column: n, kind: new, by: " + by + "}}");
    }

    @Test
    void twoColumnsGiveCellsMarginsAndTheTotal() throws IOException {
        Reading read = read(
                "date,age,dose,n;2023-01-01,young,none,1;2023-01-01,young,done,2;2023-01-01,old,none,40;2023-01-01,old,done,80",
                "signals: {x: {column: n, kind: new, by: [age, dose]}}");

        assertThat(read.data().signals()).hasSize(9);
        assertThat(read.values("all", "x[old,done]")).containsExactly(80);
        assertThat(read.values("all", "x[old]")).containsExactly(120);
        assertThat(read.values("all", "x[done]")).containsExactly(82);
        assertThat(read.values("all", "x")).containsExactly(123);
    }

    @Test
    void aTotalRowIsThePlainSignalAndLevelsCanBeJoined() throws IOException {
        Reading read = split("@,0-4,1;@,5-14,2;@,15+,4;@,All ages,9", "{age: {young: [0-4, 5-14], old: 15+}}");

        assertThat(read.data().signals()).containsOnlyKeys("x", "x[young]", "x[old]");
        assertThat(read.values("all", "x[young]")).containsExactly(3);
        assertThat(read.values("all", "x")).containsExactly(9);
    }

    @Test
    void aTotalUnderAnUnknownNameIsRefusedUntilItIsNamed() throws IOException {
        String rows = "@,djeca,30;@,odrasli,50;@,svi,80";

        assertThat(split(rows, "age").errors()).contains("'svi' is the sum of the other levels");
        assertThat(split(rows, "{age: {total: svi}}").values("all", "x")).containsExactly(80);
    }

    @Test
    void agesThatHappenToAddUpAreNoTotal() throws IOException {
        assertThat(split("@,0-14,100;@,15-64,200;@,65+,100;@,,7", "age").values("all", "x"))
                .containsExactly(407);
    }

    @Test
    void overlappingAgesAndRatesHaveNoTotal() throws IOException {
        Reading ages = split("@,0-64,1;@,65+,20;@,80+,7", "age");
        assertThat(ages.data().signals()).doesNotContainKey("x");
        assertThat(ages.warnings()).contains("its levels overlap");

        Reading rates = read(
                "date,sex,n;2023-01-01,f,1.5;2023-01-01,m,2.5", "signals: {x: {column: n, kind: current, by: sex}}");
        assertThat(rates.data().signals()).containsOnlyKeys("x[f]", "x[m]");
    }

    @Test
    void aRepeatedRowIsNotHiddenInASum() throws IOException {
        assertThat(split("@,a,1;@,b,2;@,a,1", "{age: {both: [a, b]}}").errors()).contains("d.csv:4", "line 2");
    }

    @Test
    void aRevisionOfOneLevelIsUnknownBeforeItsDate() throws IOException {
        Reading read = read(
                "date,issue,age,n;2023-01-01,2023-01-01,a,1;2023-01-01,2023-01-01,b,2;2023-01-01,2023-01-02,b,5"
                        + ";2023-01-02,2023-01-02,a,1;2023-01-02,2023-01-02,b,1",
                "as_of: issue, signals: {cases: {column: n, kind: new, by: age}}");

        assertThat(read.knownOn("2023-01-01")).containsExactly(3);
        assertThat(read.knownOn("2023-01-02")).containsExactly(6, 2);
    }

    @Test
    void listsOfCasesAndWideTablesAreSplitToo() throws IOException {
        Reading list = read(
                "date,sex;2023-01-01,F;2023-01-01,f;2023-01-02,M;2023-01-02,",
                "layout: cases, signals: {x: {by: sex}}");
        assertThat(list.values("all", "x[F]")).containsExactly(2, 0);
        assertThat(list.values("all", "x")).containsExactly(2, 2);

        Reading wide = Reading.of(
                folder,
                "town,sex,2023-01-01,2023-01-02;A,f,1,2;A,m,10,20",
                "data: {file: d.csv, layout: wide, region: town, signals: {x: {kind: new, by: sex}}}");
        assertThat(wide.values("A", "x[m]")).containsExactly(10, 20);
        assertThat(wide.values("A", "x")).containsExactly(11, 22);
    }

    @Test
    void levelsMayBeColumns() throws IOException {
        Reading read = read(
                "date,a,b;2023-01-01,1,20;2023-01-02,,30;2023-01-03,3,40",
                "signals: {x: {column: {young: a, old: b}, kind: new}}");

        assertThat(read.values("all", "x[old]")).containsExactly(20, 30, 40);
        assertThat(read.values("all", "x")).containsExactly(21, Double.NaN, 43);
    }

    @Test
    void aHeaderOfTwoRowsNamesPlacesAndSignals() throws IOException {
        Reading read = read(
                "date,North,,South,;,cases,deaths,cases,deaths;2023-01-01,10,1,30,3",
                "layout: regions, signals: {deaths: {column: {N: North deaths, S: South deaths}, kind: new}}");

        assertThat(read.values("N", "deaths")).containsExactly(1);
        assertThat(read.values("S", "deaths")).containsExactly(3);
    }
}
