package org.epiloom.data.dataset;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegionsTest {
    @TempDir
    Path folder;

    private static String byColumn(String columns) {
        return "data: {file: d.csv, date: date, layout: regions, signals: {cases: {kind: new, column: " + columns
                + "}}}\n";
    }

    /** Returns five days of three districts, and of a fourth column that is their sum plus a surplus. */
    private static String districts(int surplus) {
        return IntStream.rangeClosed(1, 5)
                .mapToObj(day -> "2020-03-0" + day + "," + day + ",10,2," + (day + 12 + surplus))
                .collect(Collectors.joining(";", "date,A,B,C,Lusaka;", ""));
    }

    @Test
    void eachListedColumnIsARegion() throws IOException {
        Reading read = Reading.of(folder, "date,A,B,note;2020-03-01,1,2,x;2020-03-02,,4,", byColumn("[A, B]"));

        assertThat(read.data().regions()).containsExactly("A", "B");
        assertThat(read.values("A", "cases")).isEqualTo(new double[] {1, NaN});
        assertThat(read.values("B", "cases")).containsExactly(2, 4);
    }

    @Test
    void aListOfColumnsNeedsTheLayoutAndTheLayoutNoRegion() throws IOException {
        String scenario = byColumn("[A, B]");

        assertThat(Reading.of(folder, districts(0), scenario.replace("layout: regions,", ""))
                        .errors())
                .contains("set layout: regions");
        assertThat(Reading.of(folder, scenario.replace("date: date", "date: date, region: C"))
                        .errors())
                .contains("'region' cannot be used with layout: regions");
    }

    @Test
    void aSumIsFoundByItsNumbersEvenIfAPartIsLeftOut() throws IOException {
        String scenario = byColumn("[A, B, C, Lusaka]");

        assertThat(Reading.of(folder, districts(0), scenario).warnings())
                .contains("'Lusaka' is the sum of the others", "regions: {except: ['Lusaka']}");
        assertThat(Reading.of(folder, scenario + "regions: [A, Lusaka]").warnings())
                .contains("is the sum");
        assertThat(Reading.of(folder, scenario + "regions: {except: ['Lusaka']}")
                        .warnings())
                .doesNotContain("sum");
    }

    @Test
    void aLargeRegionOrATwinIsNoSum() throws IOException {
        assertThat(Reading.of(folder, districts(1), byColumn("[A, B, C, Lusaka]"))
                        .warnings())
                .doesNotContain("sum");
        assertThat(Reading.of(folder, "date,A,B;2020-03-01,1,1;2020-03-02,2,2;2020-03-03,1,1", byColumn("[A, B]"))
                        .warnings())
                .doesNotContain("sum");
    }

    @Test
    void aSumIsSuspectedByItsName() throws IOException {
        assertThat(Reading.of(
                                folder,
                                districts(9).replace("Lusaka", "All districts"),
                                byColumn("[A, B, All districts]"))
                        .warnings())
                .contains("'All districts' may be the sum");
    }
}
