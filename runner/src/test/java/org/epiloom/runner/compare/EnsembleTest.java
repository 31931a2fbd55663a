package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnsembleTest {
    @TempDir
    Path folder;

    private Contest threeMembers() {
        return new Contest(folder, 3)
                .enter("base", "a", origin -> 50)
                .enter("near", "a", origin -> 1)
                .enter("middle", "a", origin -> 2)
                .enter("far", "a", origin -> origin == 2 ? Double.NaN : 9);
    }

    @Test
    void takesTheMedianOrMeanOfWhoeverMadeAForecast() throws IOException {
        Desk.Outcome run = threeMembers().run("wis", "ensemble", "{name: mean, use: ensemble, method: mean}");

        assertThat(points(run, "ensemble")).containsExactly(102, 102, 101.5);
        assertThat(points(run, "mean")).containsExactly(104, 104, 101.5);
        assertThat(run.rows("fits", "ensemble").get(2).text("message")).contains("without far");
    }

    /** Errors of 1 and 2 give weights of 4 to 1, but only once the first target has been reported. */
    @Test
    void learnsWeightsOnlyFromScoresKnownAtTheOrigin() throws IOException {
        Desk.Outcome run = threeMembers()
                .report("a", 2, 102)
                .run("wis", "{use: ensemble, method: weighted, members: [near, middle]}");

        assertThat(points(run, "ensemble")).containsExactly(new double[] {101.5, 101.2, 101.2}, within(1e-9));
        assertThat(run.rows("findings", "ensemble"))
                .extracting(row -> row.number("value"))
                .containsExactly(0.5, 0.5, 0.8, 0.2, 0.8, 0.2);
    }

    @Test
    void refusesAnUnknownMember() throws IOException {
        Desk.Outcome run = threeMembers().run("wis", "{use: ensemble, members: [naer]}");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("scenario.yaml:", "did you mean 'near'");
    }

    @Test
    void saysThatAMemberWithoutQuantilesWasLeftOut() throws IOException {
        Desk.Outcome run = threeMembers()
                .run(
                        "wis",
                        "{name: points, use: compartments, compartments: [X], flows: {inflow: {to: X, total: 10}}, observe: {admissions: inflow}, uncertainty: none}",
                        "{use: ensemble, method: weighted, members: [near, points]}");

        assertThat(run.rows("fits", "ensemble").get(2).text("message"))
                .contains("without points, which gave no quantiles");
        assertThat(run.rows("findings", "ensemble"))
                .extracting(row -> row.number("value"))
                .containsOnly(1.0);
    }

    private static double[] points(Desk.Outcome run, String model) {
        return CsvRow.numbers(
                run.rows("forecasts", model).stream()
                        .filter(row -> row.text("output_type").equals("median"))
                        .toList(),
                "value");
    }
}
