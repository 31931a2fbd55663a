package org.epiloom.engine.study;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;

/**
 * A run's regions and their data. Every series is indexed from {@link #firstDate()}. A simulation has regions and
 * populations, one date, and no signals. Safe for many threads.
 */
public interface Dataset {
    Period period();

    /** Returns the last day of the first period. */
    LocalDate firstDate();

    /** Returns the last day of the last period for which something was observed, not counting known-ahead signals. */
    LocalDate lastDate();

    /** Returns the chosen regions, in the order in which results list them. */
    List<String> regions();

    OptionalDouble population(String region);

    Map<String, Series.Kind> signals();

    /** Returns the signals that models may read past the origin. */
    Set<String> knownAhead();

    /** Returns the earliest origin at which a revision was known, or nothing for data without revisions. */
    Optional<LocalDate> firstRevision();

    /**
     * Returns what a model at an origin may see: the newest rows known by then, cut at the origin, and only then
     * repaired. Before the first revision, it is that revision cut at the origin.
     */
    Region knownOn(String region, LocalDate origin);

    /** Returns the newest of all rows, unrepaired. Forecasts are scored against this. */
    Region latest(String region);

    /** Returns bytes that change whenever {@link #knownOn} would, for this origin or any earlier one. */
    byte[] fingerprint(String region, LocalDate origin);
}
