package org.epiloom.data.guess;

/** What a column of numbers is. */
enum Role {
    COUNT("a count"),
    RATE("a rate or an average"),
    RUNNING_TOTAL("another column's running total"),
    CONTEXT("a denominator or a covariate"),
    BOUND("the end of an interval"),
    CONSTANT("the same on every date"),
    POPULATION("a population"),
    SERIAL("a serial number"),
    CALENDAR("a part of the date"),
    AGE("an age");

    private final String meaning;

    Role(String meaning) {
        this.meaning = meaning;
    }

    String meaning() {
        return meaning;
    }

    /** Returns whether a user might want such a column as a signal. */
    boolean isMeasured() {
        return compareTo(CONSTANT) <= 0;
    }
}
