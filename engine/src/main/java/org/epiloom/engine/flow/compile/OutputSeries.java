package org.epiloom.engine.flow.compile;

import org.epiloom.engine.flow.declare.Observation;

/**
 * One series of one region, which can be read from the memory at the end of each day.
 *
 * @param signal the observation that it shows, or empty text
 * @param cell where its value is
 * @param spreadCell where its distribution's second argument is, or -1. A binomial's is the count that could be reported
 * @param isTotal whether it covers all strata of its region
 */
public record OutputSeries(
        String name, int region, String signal, Observation.Kind kind, int cell, int spreadCell, boolean isTotal) {}
