package org.epiloom.engine.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.ProfileLikelihood;
import org.junit.jupiter.api.Test;

class ForecastFieldTest {
    private static final LocalDate DAY = LocalDate.of(2021, 3, 4);

    private static Forecast.Builder full() {
        return Forecast.of("Zürich")
                .status(Forecast.Status.NOT_CONVERGED)
                .partial()
                .effort(1.5, 7)
                .points(1, 2)
                .quantiles(new double[][] {{0.5, 1, 3}, {}})
                .samples(new double[][] {{1, 2}, {3, 4}, {5, 6}})
                .curve("I", new double[] {7, 8})
                .band("I", 0.025, new double[] {6, 7})
                .estimate(new Estimate("beta", 0.3, 0.2, 0.4, "at its bound"))
                .finding("R0", new Finding.Quantity(2, 1, 3))
                .finding("peak_date", new Finding.Day(DAY, Optional.of(DAY.minusDays(1)), Optional.of(DAY.plusDays(2))))
                .finding("end", DAY)
                .finding("form", "equation")
                .draws("beta", new double[][] {{0.1, 0.2}, {0.3}})
                .profile("beta", new ProfileLikelihood(List.of(0.2, 0.3), List.of(-1.9, 0.0)))
                .note("a note")
                .whatIf(
                        "masks",
                        Forecast.of("Zürich").finding("cases_averted", 12).build());
    }

    /** This fails for a field that is added to Forecast, until the next test covers it. */
    @Test
    void theExampleSetsEveryField() throws IllegalAccessException {
        Forecast.Builder blank = Forecast.of("");
        for (Field field : Forecast.Builder.class.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                field.setAccessible(true);
                assertThat(new Object[] {field.get(full())})
                        .as(field.getName())
                        .isNotEqualTo(new Object[] {field.get(blank)});
            }
        }
    }

    @Test
    void everyFieldComesBackFromBytesAndFromACopy() {
        Forecast forecast = full().build();
        assertThat(new Decoder(new Encoder().forecasts(List.of(forecast)).bytes())
                        .forecasts()
                        .get(0))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(forecast);
        assertThat(ForecastField.copy(EnumSet.allOf(ForecastField.class), forecast, Forecast.of("Zürich")))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(full());
    }
}
