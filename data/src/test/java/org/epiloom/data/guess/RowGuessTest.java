package org.epiloom.data.guess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epiloom.data.guess.Sample.count;
import static org.epiloom.data.guess.Sample.day;
import static org.epiloom.data.guess.Sample.row;

import java.nio.file.Path;
import org.epiloom.api.data.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with several rows for a date. Many names are in a language that has no words in the vocabulary. */
class RowGuessTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"age,0-14,15+,total", "age,00-14,15+,00+", "skupina,djeca,odrasli,svi", "sexe,H,F,T", "sex,M,F,''"})
    void aTotalIsReadAndNotAddedToItsParts(String column, String one, String other, String total) {
        Sample table = Sample.of(
                folder,
                "date,town," + column + ",n",
                k -> String.join(
                        "|",
                        parts("A", one, other, total, count(20, k), count(50, k)),
                        parts("B", one, other, total, count(7, k), count(9, k))));

        assertThat(table.regions()).containsExactly("A", "B");
        assertThat(table.first("A", "cases")).isEqualTo(70);
    }

    private static String parts(String town, String one, String other, String total, int some, int more) {
        return String.join(
                "|", row("@", town, one, some), row("@", town, other, more), row("@", town, total, some + more));
    }

    @ParameterizedTest
    @CsvSource({"age,0-14,15+", "skupina,0-14,15+", "spol,M,Ž", "group,children,adults", "sex,1,2"})
    void strataAreAddedAndAreNoPlaces(String column, String one, String other) {
        Sample table = Sample.of(
                folder,
                "date," + column + ",n",
                k -> row("@", one, count(20, k)) + "|" + row("@", other, count(50, k)));

        assertThat(table.first("all", "cases")).isEqualTo(70);
        assertThat(table.with("signals", "{cases: {by: " + column + "}}").first("all", "cases[" + other + "]"))
                .isEqualTo(50);
    }

    @Test
    void agesWithinOthersAreLeftOut() {
        Sample table = Sample.of(folder, "date,age,cases", k -> "@,0-64," + count(20, k) + "|@,65+,30|@,80+,9");

        assertThat(table.first("all", "cases")).isEqualTo(50);
    }

    @Test
    void agesAndSexesInOneColumnAreNeverAdded() {
        Sample table = Sample.of(folder, "date,group,cases", k -> "@,young,4|@,old,6|@,male,3|@,female,7");

        assertThat(table.answers()).hasSize(4).noneMatch(answer -> answer.contains("sum"));
    }

    @Test
    void ratesAreNeverAdded() {
        Sample table = Sample.of(folder, "date,age,rate", k -> "@,0-64," + count(20, k) + "|@,65+,30");

        assertThat(table.answers()).containsExactly("'0-64': 20, 32, 26, 34", "'65+': 30, 30, 30, 30");
        assertThat(table.answer("'65+'").read().data().signals()).containsEntry("rate", Series.Kind.CURRENT);
    }

    @Test
    void measuresWithKnownNamesAreSignals() {
        Sample table = Sample.of(
                folder,
                "date,indicator,value",
                k -> "@,detections," + count(20, k) + "|@,tests,200|@,positivity,10|@,deaths," + count(2, k));

        assertThat(table.read().data().signals()).containsOnlyKeys("cases", "deaths");
        assertThat(table.first("all", "cases")).isEqualTo(20);
        assertThat(table.notes()).contains("Not read: the rows with 'tests', 'positivity'");
    }

    @ParameterizedTest
    @CsvSource({"oboljeli,testirani", "Oboljeli,Testirani"})
    void unknownMeasuresAreAskedAbout(String ill, String tested) {
        Sample table = Sample.of(
                folder,
                "datum,pokazatelj,broj",
                k -> row("@", ill, count(20, k)) + "|" + row("@", tested, count(900, k)));

        assertThat(table.answer("'" + ill).first("all", "cases")).isEqualTo(20);
        assertThat(table.answer("their sum").first("all", "cases")).isEqualTo(920);
    }

    @Test
    void aRegionThatIsTheSumOfOthersIsLeftOut() {
        Sample table = Sample.of(
                folder,
                "datum,zupanija,broj",
                k -> "@,Split," + count(20, k) + "|@,Pula," + count(31, k) + "|@,Hrvatska,"
                        + (count(20, k) + count(31, k)));

        assertThat(table.regions()).containsExactly("Pula", "Split");
        assertThat(table.read().totals()).containsExactly("Hrvatska");
    }

    @Test
    void aPlaceThatSoundsLikeASumIsKept() {
        Sample table = Sample.of(folder, "date,dep,cas", k -> "@,Somme,5|@,Nord," + count(31, k) + "|@,Oise,8");

        assertThat(table.regions()).contains("Somme");
    }

    @Test
    void regionsMayBeCodes() {
        Sample table = Sample.of(folder, "datum,obec,broj", k -> "@,5011," + count(20, k) + "|@,5093," + count(31, k));

        assertThat(table.first("5093", "cases")).isEqualTo(31);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases", "flu"})
    void aCopiedRowCountsOnceAndAnotherValueIsRefused(String column) {
        String header = "date,town," + column;
        Sample copied = Sample.of(folder, header, k -> "@,A," + count(20, k) + (k == 0 ? "|@,B,9|@,B,9" : "|@,B,9"));
        assertThat(copied.first("B", "cases")).isEqualTo(9);

        Sample changed = Sample.of(folder, header, k -> "@,A," + count(20, k) + (k == 0 ? "|@,B,9|@,B,7" : "|@,B,9"));
        assertThatThrownBy(changed::read).hasMessageContaining("d.csv:4: this row and line 3");
    }

    @Test
    void aSecondDateIsARevisionOrAPart() {
        Sample table = Sample.of(
                folder, "onset,reported,cases", k -> "@,@," + count(20, k) + "|" + row("@", day(k + 1), count(31, k)));

        assertThat(table.answer("revisions").first("all", "cases")).isEqualTo(31);
        assertThat(table.answer("parts to add up by 'onset'").first("all", "cases"))
                .isEqualTo(51);
    }

    @Test
    void aWideTableHasMeasuresAndStrataToo() {
        Sample table = Sample.of(
                folder,
                "region,sex,measure,2023-01-01,2023-01-02,2023-01-03|A,M,cases,5,4,6|A,F,cases,7,6,8|A,M,tests,90,80,70"
                        + "|A,F,tests,90,80,70|B,M,cases,1,0,1|B,F,cases,2,1,1|B,M,tests,9,9,9|B,F,tests,9,9,9");

        assertThat(table.values("A", "cases")).containsExactly(12, 10, 14);
    }

    @Test
    void theExcerptNamesTheRowsOfASum() {
        Sample table = Sample.of(folder, "date,sex,cases|2023-01-02,f,3|2023-01-02,m,1|2023-01-01,f,20|2023-01-01,m,7");

        assertThat(table.read().excerpt())
                .containsExactly(
                        "cases",
                        "  first 2023-01-01: 27, from lines 4 (20), 5 (7)",
                        "  last  2023-01-02: 4, from lines 2 (3), 3 (1)");
    }
}
