package org.epiloom.data.cell;

/** An order of day, month and year. */
public enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
}
