package org.epiloom.api.observation;

import java.util.Locale;

/** How a report scatters about what a model expects. All but the first have one more argument, called the spread. */
public enum Distribution {
    /** Counts whose variance is their mean. */
    POISSON,
    /** Counts with the variance m + m²/k. The spread is k. */
    NEGATIVE_BINOMIAL,
    /** Events that are each reported with some probability. A declaration's spread is that probability. */
    BINOMIAL,
    /** Any numbers. The spread is the standard deviation. */
    NORMAL,
    /** Positive numbers whose median is what the model expects. The spread is the standard deviation of the log. */
    LOGNORMAL;

    /** Returns whether the reports are whole numbers. */
    public boolean isOfCounts() {
        return this == POISSON || this == NEGATIVE_BINOMIAL || this == BINOMIAL;
    }

    /** Returns how a scenario writes it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
