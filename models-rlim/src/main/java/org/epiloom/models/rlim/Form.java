package org.epiloom.models.rlim;

/** The two readings of the paper's algorithm. They differ in where the delay τ enters. */
enum Form {
    /** What the paper's tables show: the cubic is fitted to the recoveries of τ days earlier. */
    PUBLISHED,
    /** Equation 18: the cubic is fitted to each day's own recoveries, and read τ days back. */
    EQUATION
}
