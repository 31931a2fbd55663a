package org.epiloom.api.model;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A named set of changes to parameters, with which a fitted model is run again.
 *
 * @param name the name in the scenario
 * @param changes the changes. Where several hold on one day, the last value that is set is multiplied by all factors
 */
public record WhatIf(String name, List<Change> changes) {
    /** No change. */
    public static final WhatIf NONE = new WhatIf("", List.of());

    /** Copies the list. */
    public WhatIf {
        changes = List.copyOf(changes);
    }

    /** Returns what a parameter is multiplied by on a day. A {@link CurveModel} gets every change as such a factor. */
    public double factor(String parameter, LocalDate day) {
        double factor = 1;
        for (Change change : changes) {
            if (change.applies(parameter, day)) {
                factor *= change.factor();
            }
        }
        return factor;
    }

    /** Returns what a parameter is set to on a day, before any factor, if it is set. */
    public OptionalDouble value(String parameter, LocalDate day) {
        OptionalDouble value = OptionalDouble.empty();
        for (Change change : changes) {
            if (change.applies(parameter, day) && change.value().isPresent()) {
                value = change.value();
            }
        }
        return value;
    }

    /**
     * One change.
     *
     * @param parameter the parameter's name
     * @param factor what it is multiplied by
     * @param from the first day of the change. From {@link LocalDate#MIN}, it changes the starting values too
     * @param to its last day
     * @param value what it is set to, if it is set
     */
    public record Change(String parameter, double factor, LocalDate from, LocalDate to, OptionalDouble value) {
        /** Makes a change that multiplies. */
        public Change(String parameter, double factor, LocalDate from, LocalDate to) {
            this(parameter, factor, from, to, OptionalDouble.empty());
        }

        private boolean applies(String name, LocalDate day) {
            return parameter.equals(name) && !day.isBefore(from) && !day.isAfter(to);
        }
    }
}
