package org.epiloom.api.score;

/** What is kept of a set of scores, so that a run of any size needs little memory. The framework implements this. */
public interface Scores {
    /** Returns how many scores there are, at least one. */
    long count();

    /** Returns their sum. */
    double sum();

    /** Returns the largest of them. */
    double max();

    /** Returns the sum of the reported values that they were scored against. */
    double observedSum();

    /** Returns the largest reported value less the smallest. */
    double observedRange();
}
