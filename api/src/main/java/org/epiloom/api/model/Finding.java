package org.epiloom.api.model;

import java.time.LocalDate;
import java.util.Optional;

/** One fact that a model found, such as R0 or the date of a peak. */
public sealed interface Finding {
    /**
     * A number.
     *
     * @param value the number
     * @param lower the lower end of its 95% interval, or NaN
     * @param upper the upper end, or NaN
     */
    record Quantity(double value, double lower, double upper) implements Finding {
        /** Makes a number without an interval. */
        public Quantity(double value) {
            this(value, Double.NaN, Double.NaN);
        }
    }

    /**
     * A date, which the report marks on the model's curve.
     *
     * @param value the date
     * @param lower the first day of its 95% interval, if it has one
     * @param upper the last day
     */
    record Day(LocalDate value, Optional<LocalDate> lower, Optional<LocalDate> upper) implements Finding {
        /** Makes a date without an interval. */
        public Day(LocalDate value) {
            this(value, Optional.empty(), Optional.empty());
        }
    }

    /**
     * Words.
     *
     * @param value the words
     */
    record Remark(String value) implements Finding {}
}
