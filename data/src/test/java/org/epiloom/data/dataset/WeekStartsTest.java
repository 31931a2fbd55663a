package org.epiloom.data.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeekStartsTest {
    @TempDir
    Path folder;

    private static String dated(String date) {
        return Reading.SIMPLE.formatted("new", "").replace("date: date", "date: " + date);
    }

    @Test
    void aWeekThatStartsOnMondayIsDatedBySunday() throws IOException {
        Reading read = Reading.of(
                folder, "Week starting,cases;2020-03-02,1;2020-03-09,2", dated("{week_starting: Week starting}"));

        assertThat(read.data().firstDate()).isEqualTo("2020-03-08");
        assertThat(read.knownOn("2020-03-14")).containsExactly(1);
        assertThat(read.warnings()).doesNotContain("six days");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Week starting", "week_begin", "Week commencing", "W/C", "Start date"})
    void aNameThatSaysStartIsWarnedOfInWeeklyRowsAlone(String name) throws IOException {
        Reading weekly = Reading.of(folder, name + ",cases;2020-03-02,1;2020-03-09,2", dated(name));
        Reading daily = Reading.of(folder, name + ",cases;2020-03-02,1;2020-03-03,2", dated(name));

        assertThat(weekly.data().firstDate()).isEqualTo("2020-03-02");
        assertThat(weekly.warnings()).contains("six days early", "week_starting");
        assertThat(daily.warnings()).doesNotContain("week_starting");
    }

    @Test
    void aStartOnAnotherWeekdayIsRefused() throws IOException {
        assertThat(Reading.of(folder, "w,cases;2020-03-03,1;2020-03-09,2;2020-03-16,2", dated("{week_starting: w}"))
                        .errors())
                .contains("d.csv:2:1", "is a tuesday", "start on monday");
    }
}
