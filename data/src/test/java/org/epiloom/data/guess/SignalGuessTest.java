package org.epiloom.data.guess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epiloom.data.guess.Sample.count;
import static org.epiloom.data.guess.Sample.day;
import static org.epiloom.data.guess.Sample.row;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with several columns of numbers. Many names are in a language that has no words in the vocabulary. */
class SignalGuessTest {
    @TempDir
    Path folder;

    private static int total(int k) {
        return IntStream.rangeClosed(0, k).map(i -> count(40, i)).sum();
    }

    @Test
    void whatOnlyLooksLikeACountIsToldByItsNumbers() {
        Sample table = Sample.of(folder, "rb,datum,dan,bolnice,ukupno,tjedno,stopa,broj", k -> {
            int week = IntStream.rangeClosed(k - 6, k).map(i -> count(40, i)).sum();
            return row(
                    k + 1, "@", day(k).getDayOfWeek().getValue(), 14, total(k), week, count(40, k) / 3.7, count(40, k));
        });

        assertThat(table.first("all", "cases")).isEqualTo(40);
        assertThat(table.notes())
                .contains(
                        "'ukupno' (another column's running total)",
                        "'tjedno', 'stopa' (a rate",
                        "'bolnice' (the same");
    }

    @Test
    void anIntervalsEndsAreNeitherCountsNorRegions() {
        Sample table = Sample.of(folder, "datum,donja,procjena,gornja", k -> {
            int estimate = count(900, k);
            long margin = Math.round(2 * Math.sqrt(estimate));
            return row("@", estimate - margin, estimate, estimate + margin);
        });

        assertThat(table.first("all", "cases")).isEqualTo(900);
    }

    @Test
    void aSteadyDenominatorIsNoCount() {
        Sample table = Sample.of(
                folder,
                "datum,uzorci,oboljeli,udio",
                k -> row("@", 1000 + k % 7, count(9, k), 100.0 * count(9, k) / (1000 + k % 7)));

        assertThat(table.first("all", "cases")).isEqualTo(9);
    }

    @Test
    void aColumnCalledTotalIsNoSumUnlessItsNumbersAre() {
        Sample table = Sample.of(
                folder, "date,TOTAL_IN,NEW_IN,NEW_OUT", k -> row("@", count(240, k), count(30, k), count(27, k)));

        assertThat(table.answers()).hasSize(4).contains("'NEW_IN': 30, 32, 46, 36");
        assertThat(table.answer("'NEW_IN'").first("all", "cases")).isEqualTo(30);
        assertThat(table.answer("each column").regions()).contains("NEW_IN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Matero", "Genesee", "Eastern Region", "Upper Nile"})
    void aTotalShowsThatTheOtherColumnsAreRegions(String place) {
        Sample table = Sample.of(
                folder,
                "date,Ukupno,Kanyama," + place + ",ICU",
                k -> row("@", count(20, k) + count(31, k) + 1, count(20, k), count(31, k), 1));

        assertThat(table.regions()).containsExactlyInAnyOrder("Kanyama", place, "ICU");
        assertThat(table.read().unused()).containsExactly("Ukupno");
    }

    @Test
    void subtypesAreNoRegions() {
        Sample table = Sample.of(
                folder,
                "date,A,B,Total positive,Specimens",
                k -> row("@", count(20, k), count(31, k), count(20, k) + count(31, k), count(900, k)));

        assertThat(table.first("all", "cases")).isEqualTo(51);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Cases_New York,Cases_New Town,Deaths_New York,Deaths_New Town",
                "Date,New York cases,New Town cases,New York deaths,New Town deaths",
                "Date,Casos (New York),Casos (New Town),Muertes (New York),Muertes (New Town)",
                "Date,Cases,,Deaths,|,New York,New Town,New York,New Town",
                "Bulletin|,Cases,Cases,Deaths,Deaths|Date,New York,New Town,New York,New Town"
            })
    void headersMayNameASignalAndAPlace(String header) {
        Sample table = Sample.of(folder, header, k -> row("@", count(90, k), count(50, k), count(5, k), count(3, k)));

        assertThat(table.regions()).containsExactly("New Town", "New York");
        assertThat(table.first("New Town", "deaths")).isEqualTo(3);
    }

    @Test
    void unknownWordsInTwoRowsAreAskedAbout() {
        Sample table = Sample.of(
                folder,
                "Datum,Oboljeli,,Umrli,|,Split,Pula,Split,Pula",
                k -> row("@", count(90, k), count(50, k), count(5, k), count(3, k)));

        assertThat(table.answer("'Oboljeli' in the regions").first("Pula", "cases"))
                .isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource({"0-14,15+,15+", "cases_male,cases_female,female", "Cases <5,Cases 5+,5+"})
    void columnsOfAgesOrSexesAreLevels(String one, String other, String level) {
        Sample table = Sample.of(folder, row("date", one, other), k -> row("@", count(20, k), count(50, k)));

        assertThat(table.first("all", "cases")).isEqualTo(70);
        assertThat(table.first("all", "cases[" + level + "]")).isEqualTo(50);
    }

    @Test
    void twoColumnsOfCasesAreAskedAboutAndDeathsAreKept() {
        Sample table = Sample.of(
                folder,
                "date,Suspected cases,Confirmed cases,Deaths",
                k -> row("@", count(90, k), count(20, k), count(2, k)));

        assertThat(table.answer("'Confirmed").first("all", "cases")).isEqualTo(20);
        assertThat(table.answer("'Confirmed").first("all", "deaths")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Case no.,Date,Age,Sex", "Sira,Tarih,Yasi,Cins", "Case,Date,Age (years),Gender"})
    void aListOfCasesIsCounted(String header) {
        Sample table = Sample.of(
                folder,
                header,
                k -> String.join(
                        "|",
                        row(3 * k + 1, "@", count(20, k), "E"),
                        row(3 * k + 2, "@", count(50, k), "K"),
                        row(3 * k + 3, "@", count(7, k), "K")));

        assertThat(table.values("all", "cases")).hasSize(Sample.DAYS).containsOnly(3);
    }

    @Test
    void countsAreNeverTakenForAListWithoutAQuestion() {
        Sample sparse = Sample.of(
                folder,
                "rb,datum,dob,spol,broj",
                k -> row(k + 1, day(k / 2), k % 3 == 0 ? "0-9" : "10+", k % 2 == 0 ? "M" : "F", count(4, k)));
        assertThat(sparse.answer("the sum of 'broj'").first("all", "cases")).isEqualTo(count(4, 0) + count(4, 1));

        Sample annotated = Sample.of(folder, "date,cases (%)", k -> row("@", count(30, k) + " (3%)"));
        assertThat(annotated.question().question()).contains("plain numbers");
    }

    @Test
    void onlyAgesAndSexesAreAddedAcrossColumns() {
        IntFunction<String> rows = k -> row("@", count(20, k), count(50, k), count(4, k));

        assertThat(Sample.of(folder, "date,age_0_17,age_18_plus,age_unknown", rows)
                        .first("all", "cases"))
                .isEqualTo(74);
        assertThat(Sample.of(folder, "date,cases_male,cases_female,cases_imported", rows)
                        .answers())
                .hasSize(3);
    }

    @Test
    void aPartThatIsNamedAsCasesIsOfferedBesideItsTotal() {
        Sample table = Sample.of(
                folder,
                "date,confirmed,probable,total",
                k -> row("@", count(50, k), count(9, k), count(50, k) + count(9, k)));

        assertThat(table.answer("'total'").first("all", "cases")).isEqualTo(59);
    }

    @Test
    void discardedCasesAreAskedAbout() {
        Sample table = Sample.of(
                folder,
                "id,date,classification",
                k -> "a" + k + ",@,Confirmed|b" + k + ",@,Confirmed|c" + k + ",@,Discarded");

        assertThat(table.answer("'Confirmed': 60 rows").values("all", "cases")).containsOnly(2);
    }

    @Test
    void runningTotalsAreToldFromAWave() {
        Sample totals = Sample.of(folder, "date,cases", k -> row("@", total(k) - (k >= 20 ? 70 : 0)));
        assertThat(totals.values("all", "cases")[1]).isEqualTo(count(40, 1));
        assertThat(totals.notes()).contains("running totals, so the latest count is " + count(40, 29));

        Sample wave = Sample.of(folder, "date,cases", k -> row("@", 1000 - (k - 27) * (k - 27)));
        assertThat(wave.answer("counts").first("all", "cases")).isEqualTo(271);
    }

    @Test
    void totalsAtIrregularStepsSayWhatTheLatestCovers() {
        assertThat(Sample.of(folder, "date,cases", k -> row(day(3 * k + k % 2), 100 * k))
                        .notes())
                .contains("the latest count is 100 in 4 days");
    }

    @Test
    void aShortRiseIsAskedAboutUnlessItsNameTells() {
        String rows = "|2023-01-01,5|2023-01-02,7|2023-01-03,10|2023-01-04,14|2023-01-05,20|2023-01-06,28";

        assertThat(Sample.of(folder, "date,cases" + rows).answers())
                .containsExactly("counts: 5, 7, 10, 14", "running totals, so that the counts are 2, 3, 4, 6");
        assertThat(Sample.of(folder, "date,new cases" + rows).first("all", "cases"))
                .isEqualTo(5);
        assertThat(Sample.of(folder, "date,casos acumulados" + rows).values("all", "cases")[1])
                .isEqualTo(2);
    }

    @Test
    void thousandsThatCouldBeFractionsAreAskedAbout() {
        Sample table = Sample.of(folder, "Datum;Fälle|2023-01-01;1.200|2023-01-02;990|2023-01-03;1.100");

        assertThat(table.answers()).containsExactly("point: 1.200 is 1.2", "comma: 1.200 is 1200");
    }
}
