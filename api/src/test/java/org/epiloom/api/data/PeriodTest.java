package org.epiloom.api.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PeriodTest {
    private static final LocalDate FEBRUARY = LocalDate.of(2023, 2, 28);

    @Test
    void monthsEndOnTheirLastDays() {
        assertThat(Period.MONTH.plus(FEBRUARY, 1)).isEqualTo("2023-03-31");
        assertThat(Period.MONTH.plus(FEBRUARY, 12)).isEqualTo("2024-02-29");
        assertThat(Period.MONTH.plus(FEBRUARY, -3)).isEqualTo("2022-11-30");
        assertThat(Period.MONTH.days(LocalDate.of(2024, 2, 29))).isEqualTo(29);
    }

    @ParameterizedTest
    @EnumSource
    void periodsTileTheCalendarAndAreCountedOnceTheyEnd(Period period) {
        for (int count = -60; count <= 60; count++) {
            LocalDate end = period.plus(FEBRUARY, count);
            assertThat(period.between(FEBRUARY, end)).isEqualTo(count);
            assertThat(period.between(FEBRUARY, end.minusDays(1))).isEqualTo(count - 1);
            assertThat(end.minusDays(period.days(end))).isEqualTo(period.plus(FEBRUARY, count - 1));
        }
    }
}
