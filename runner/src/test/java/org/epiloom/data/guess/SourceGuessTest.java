package org.epiloom.data.guess;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceGuessTest {
    @TempDir
    Path folder;

    /** Writes 40 days whose row is the date, the given cells and 100 plus the day, and then one more row. */
    private Path table(String header, List<String> cells, String lastRow) throws IOException {
        return Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 40)
                        .boxed()
                        .flatMap(day -> cells.stream()
                                .map(middle ->
                                        LocalDate.of(2021, 1, 1).plusDays(day) + middle + (100 + day % 9) + "\n"))
                        .collect(Collectors.joining("", header + "\n", lastRow)));
    }

    private String dataAsGuessed(Path file) {
        Command.succeed("new", "scenario", file, "--out", folder.resolve("s.yaml"));
        return Command.succeed("data", folder.resolve("s.yaml")).out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases", "flu"})
    void aCopiedRowCountsOnce(String column) throws IOException {
        assertThat(dataAsGuessed(table("date," + column, List.of(","), "2021-01-02,101")))
                .contains("all,2021-01-02,cases,101\n");
    }

    @Test
    void aCopiedRowHidesNoRegions() throws IOException {
        assertThat(dataAsGuessed(table("date,town,flu", List.of(",A,", ",B,"), "2021-01-02,B,101")))
                .contains("A,2021-01-02,cases,101\n", "B,2021-01-02,cases,101\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases", "flu"})
    void aDateWithTwoValuesIsRefused(String column) throws IOException {
        assertThat(Command.refusal("new", "scenario", table("date," + column, List.of(","), "2021-01-02,7")))
                .contains("d.csv:42: this row and line 3");
    }

    @Test
    void partsThatAColumnTellsApartAreSummed() throws IOException {
        Path file = table("date,state,sex,cases", List.of(",A,f,", ",A,m,", ",B,f,", ",B,m,"), "");

        assertThat(dataAsGuessed(file)).contains("A,2021-01-02,cases,202\n");
    }

    private Path weeks(String header) throws IOException {
        return Files.writeString(
                folder.resolve("d.csv"), header + "\n2021-01-04,1,5,2,7\n2021-01-11,2,3,6,9\n2021-01-18,3,4,1,5\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Matero", "London", "Eastern Region"})
    void columnsThatAreNoSignalsAreRegions(String place) throws IOException {
        assertThat(dataAsGuessed(weeks("Week ending,Epi week,Kanyama," + place + ",Total")))
                .contains("Kanyama,2021-01-04,cases,5\n", place + ",2021-01-04,cases,2\n")
                .doesNotContain("Total", "Epi week");
        assertThat(folder.resolve("s.yaml")).content().contains("not read:\n  #   Total\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases", "flu"})
    void otherFiguresAreNamedAndNotTakenForRegions(String column) throws IOException {
        assertThat(dataAsGuessed(weeks("date,week," + column + ",tests,Rainfall mm")))
                .contains("all,2021-01-04,cases,5\n");
        assertThat(folder.resolve("s.yaml")).content().contains("#   tests, Rainfall mm\n");
    }

    @Test
    void theLayoutCanBeAskedForWhereAPlaceSoundsLikeASignal() throws IOException {
        assertThat(Command.succeed(
                                "new",
                                "scenario",
                                weeks("date,week,Genesee,Erie,Total"),
                                "--set",
                                "data.layout=regions")
                        .out())
                .contains("cases: {column: [Genesee, Erie], kind: new}");
    }

    @Test
    void weeksThatStartAreDatedByTheirEnds() throws IOException {
        assertThat(dataAsGuessed(weeks("Week starting,week,cases,a,b"))).contains("all,2021-01-10,cases,5\n");
    }
}
