package org.epiloom.api.model;

import java.time.LocalDate;
import java.util.List;

/**
 * A named set of changes to parameters, with which a fitted model is run again.
 *
 * @param name the name in the scenario
 * @param changes the changes; those that overlap multiply
 */
public record WhatIf(String name, List<Change> changes) {
    /** No change. */
    public static final WhatIf NONE = new WhatIf("", List.of());

    /** Copies the list. */
    public WhatIf {
        changes = List.copyOf(changes);
    }

    /** Returns what a parameter is multiplied by on a day. */
    public double factor(String parameter, LocalDate day) {
        double factor = 1;
        for (Change change : changes) {
            if (change.parameter().equals(parameter) && !day.isBefore(change.from()) && !day.isAfter(change.to())) {
                factor *= change.factor();
            }
        }
        return factor;
    }

    /**
     * One change.
     *
     * @param parameter the parameter's name
     * @param factor what it is multiplied by
     * @param from the first day of the change
     * @param to its last day
     */
    public record Change(String parameter, double factor, LocalDate from, LocalDate to) {}
}
