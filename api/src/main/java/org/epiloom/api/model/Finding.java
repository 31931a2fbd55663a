package org.epiloom.api.model;

import java.time.LocalDate;

/** One fact that a model found, such as R0 or the date of a peak. */
public sealed interface Finding {
    /**
     * A number.
     *
     * @param value the number
     */
    record Quantity(double value) implements Finding {}

    /**
     * A date, which the report marks on the model's curve.
     *
     * @param value the date
     */
    record Day(LocalDate value) implements Finding {}

    /**
     * Words.
     *
     * @param value the words
     */
    record Remark(String value) implements Finding {}
}
