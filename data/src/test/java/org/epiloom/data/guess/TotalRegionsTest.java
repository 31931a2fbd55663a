package org.epiloom.data.guess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epiloom.data.guess.Sample.row;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One column of districts, their provinces and the nation. */
class TotalRegionsTest {
    @TempDir
    Path folder;

    private Sample table(int districts, boolean withSums) {
        Random random = new Random(1);
        return Sample.of(folder, "date,area,cases", k -> {
            // The first district is larger than the whole of the south.
            int[] counts = random.ints(districts, 5, 60).toArray();
            counts[0] *= 100;
            List<String> rows = new ArrayList<>();
            for (int i = 0; i < districts; i++) {
                rows.add(row("@", "District " + i, counts[i]));
            }
            if (withSums) {
                int north = Arrays.stream(counts, 0, districts / 2).sum();
                int all = Arrays.stream(counts).sum();
                rows.addAll(List.of(row("@", "Nord", north), row("@", "Sud", all - north), row("@", "Ruritania", all)));
            }
            return String.join("|", rows);
        });
    }

    @Test
    void provincesAndTheNationAreLeftOutByTheirNumbers() {
        assertThat(table(9, true).read().totals()).containsExactlyInAnyOrder("Nord", "Sud", "Ruritania");
    }

    @Test
    void withMoreDistrictsThanPeriodsTheMixtureIsPointedOut() {
        Sample table = table(40, true);

        assertThat(table.read().totals()).containsExactly("Ruritania");
        assertThat(table.notes()).contains("add up to 'Ruritania' several times over");
    }

    @Test
    void districtsAloneAllStay() {
        assertThat(table(40, false).regions()).hasSize(40);
    }
}
