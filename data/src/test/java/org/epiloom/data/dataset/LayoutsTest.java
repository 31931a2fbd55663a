package org.epiloom.data.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.epiloom.api.data.Series;
import org.epiloom.engine.study.Dataset;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ctp/all-states-history.csv | | NY | 2021-01-14 | cases | 13661
        ctp/states_daily_4pm_et.csv | | NY | 2020-04-14 | cases | 7177
        jhu/time_series_covid19_confirmed_global.csv | | Canada | 2020-03-21 | cases | 503
        jhu/time_series_covid19_confirmed_US.csv | | New Jersey | 2020-04-14 | cases | 4240
        italy/dpc-covid19-ita-regioni.csv | | Lombardia | 2020-03-15 | active | 10043
        samples/WHO-COVID-19-global-data.daily-2020.slice.csv | | Namibia | 2020-07-15 | cases | 3
        samples/ecdc-casedistribution.slice.csv | | Italy | 2020-04-02 | deaths | 727
        samples/owid-covid-data.slice.csv | | Germany | 2020-04-02 | cases | 6156
        samples/ages-CovidFaelle_Timeline.csv | date: Time, region: Bundesland, \
            signals: {rate: {column: SiebenTageInzidenzFaelle, kind: current}} | Wien | 2020-11-15 | rate | 430.7785
        rlim/new-york-workbook.xlsx | date: date, \
            signals: {recoveries: {column: recoveredIncrease, kind: new}} | all | 2020-11-15 | recoveries | 120
        classics/ebola_sierraleone_2014_linelist.csv | layout: cases, date: date_of_onset, region: district, \
            signals: {cases: {kind: new}} | Western Urban | 2014-10-10 | cases | 15
        classics/ILINet-states.csv | date: {year: YEAR, week: WEEK}, region: REGION, \
            signals: {cases: {column: ILITOTAL, kind: new}} | Texas | 2015-01-03 | cases | 1684
        """)
    void publishedFilesAreRead(String file, String keys, String region, String date, String signal, double value)
            throws IOException {
        assertThat(published(file, Objects.requireNonNullElse(keys, "")).value(region, date, signal))
                .isCloseTo(value, within(1e-6));
    }

    @Test
    void countiesKeepTheirCombinedKeysAndPopulations() throws IOException {
        Dataset data = published("jhu/time_series_covid19_deaths_US.csv", "level: county")
                .data();

        assertThat(data.latest("Autauga, Alabama, US").population()).hasValue(55869);
        assertThat(data.regions()).hasSizeGreaterThan(3300);
        assertThat(DataCheck.warnings(data)).hasSizeBetween(1, 10);
    }

    @Test
    void provincesAreQualifiedOnlyWhereNamesClash() throws IOException {
        assertThat(published("jhu/time_series_covid19_deaths_global.csv", "level: province")
                        .data()
                        .regions())
                .contains("Ontario", "Korea, South", "Diamond Princess", "Diamond Princess, Canada");
    }

    @Test
    void aggregatesAreLeftOutUnlessListed() throws IOException {
        String table =
                "iso_code,location,date,total_cases,new_cases;OWID_WRL,World,2020-04-01,9,9;OWID_KOS,Kosovo,2020-04-01,1,1";

        assertThat(Reading.of(folder, table, "data: d.csv").data().regions()).containsExactly("Kosovo");
        assertThat(Reading.of(folder, "data: d.csv\nregions: [World]").data().regions())
                .containsExactly("World");
    }

    @Test
    void theNewYorkTimesIsReadByCountyOrState() throws IOException {
        String table = "date,county,state,fips,cases,deaths;2020-04-01,Lee,Iowa,1,1,0;2020-04-02,Lee,Iowa,1,4,0;"
                + "2020-04-02,Polk,Iowa,2,5,0;2020-04-02,Lee,Texas,3,7,0";

        assertThat(Reading.of(folder, table, "data: d.csv").value("Lee, Iowa", "2020-04-02", "cases"))
                .isEqualTo(3);
        assertThat(Reading.of(folder, "data: {file: d.csv, level: state}").value("Iowa", "2020-04-02", "cases"))
                .isEqualTo(8);
    }

    @Test
    void aHubsTargetsBecomeSignals() throws IOException {
        Reading read = Reading.of(folder, """
                target,target_end_date,location,location_name,observation
                wk inc flu hosp,2024-01-06,01,Alabama,30
                wk inc flu hosp,2024-01-13,01,Alabama,40
                wk inc flu hosp,2024-01-13,US,US,900
                wk inc flu prop ed visits,2024-01-13,01,Alabama,0.04
                wk inc flu prop ed visits,2024-01-06,01,Alabama,0.03
                """, "data: d.csv");

        assertThat(read.data().regions()).containsExactly("Alabama");
        assertThat(read.values("Alabama", "admissions")).containsExactly(30, 40);
        assertThat(read.data().signals()).containsEntry("wk_inc_flu_prop_ed_visits", Series.Kind.CURRENT);
    }

    @Test
    void aRenamedJhuFileMustNameItsSignal() throws IOException {
        String table = "Province/State,Country/Region,Lat,Long,3/1/20,3/2/20;,Peru,0,0,1,5";

        assertThat(Reading.of(folder, table, "data: d.csv").errors()).contains("signals");
        assertThat(Reading.of(folder, "data: {file: d.csv, signals: {deaths: {kind: cumulative}}}")
                        .value("Peru", "2020-03-02", "deaths"))
                .isEqualTo(4);
    }

    @Test
    void aListOfCasesHasZerosAndSaysWhatItLeftOut() throws IOException {
        Reading read = Reading.of(
                folder,
                "id,onset,outcome;1,2020-03-13,died;2,,well;3,2020-03-15,well;4,2020-03-15,well",
                "data: {file: d.csv, layout: cases, date: onset, signals: {cases: {kind: new}, deaths: {where: {outcome: Died}}}}");

        assertThat(read.values("all", "cases")).containsExactly(1, 0, 2);
        assertThat(read.values("all", "deaths")).containsExactly(1, 0, 0);
        assertThat(read.warnings()).contains("d.csv:3: this row had no date");
    }

    @Test
    void aSignalWithItsOwnDatesSpansTheWholeListOfCases() throws IOException {
        Reading read = Reading.of(
                folder,
                "onset,outcome,died;2021-01-01,well,;2021-01-02,died,2021-01-03;2021-01-05,well,",
                "data: {file: d.csv, layout: cases, date: onset, signals: {deaths: {date: died, where: {outcome: died}}}}");

        assertThat(read.values("all", "deaths")).containsExactly(0, 0, 1, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({"FR,true", "CA,true", "France,true", "06,false", "Texas,false"})
    void theUnitedStatesIsASumOnlyBesideItsStates(String other, boolean isKept) throws IOException {
        Reading read =
                Reading.of(folder, "location,date,value;US,2021-01-01,5;" + other + ",2021-01-01,3", "data: d.csv");

        assertThat(read.data().regions().contains("US")).isEqualTo(isKept);
    }

    @Test
    void aSignalGuessedFromTheFilesNameIsWarnedOfUntilItIsGiven() throws IOException {
        Files.writeString(folder.resolve("hospital-beds.csv"), "location,date,value\nX,2021-01-01,50\n");
        Reading guessed = Reading.of(folder, "data: hospital-beds.csv");
        Reading given =
                Reading.of(folder, "data: {file: hospital-beds.csv, signals: {beds: {column: value, kind: current}}}");

        assertThat(guessed.data().signals()).containsOnlyKeys("value").containsValue(Series.Kind.CURRENT);
        assertThat(guessed.warnings()).contains("a guess from the file's name");
        assertThat(given.problems().warnings()).isEmpty();
    }

    private Reading published(String file, String keys) throws IOException {
        return Reading.of(folder, "data: {file: '" + CsvRow.shared("data/" + file) + "', " + keys + "}");
    }

    @Test
    void theTimesNationalFileIsToldFromOthersWithItsHeader() throws IOException {
        String times = "date,cases,deaths;2020-01-21,1,0;2020-01-22,1,0;2020-01-23,1,0;2020-01-24,2,0";

        assertThat(Reading.of(folder, times, "data: d.csv").values("US", "cases"))
                .containsExactly(Double.NaN, 0, 0, 1);
        assertThat(Reading.of(folder, times.replace("2020", "2022"), "data: d.csv")
                        .errors())
                .contains("none of the public layouts");
    }

    @Test
    void aSignalInACellMatchesInAnyLetterCase() throws IOException {
        String table =
                "location,date,signal,value;A,2023-01-01,Cases,2;A,2023-01-02,CASES,3;A,2023-01-01,ICU,1;A,2023-01-03,cases.,4;A,2023-01-04,ｃａｓｅｓ,5";

        assertThat(Reading.of(folder, table, "data: d.csv").values("A", "cases"))
                .containsExactly(2, 3, 4, 5);
        assertThat(Reading.of(folder, table, "data: d.csv\ntarget: icu").data().signals())
                .containsOnlyKeys("cases", "icu");
        assertThat(Reading.of(folder, table, "data: d.csv\ntarget: Cases")
                        .data()
                        .signals())
                .containsOnlyKeys("Cases", "ICU");
    }

    @Test
    void aPublicLayoutWithoutRowsIsRefusedByName() throws IOException {
        assertThat(Reading.of(folder, "location,date,signal,value\n", "data: d.csv")
                        .errors())
                .contains("d.csv:1", "the table is empty");
    }
}
