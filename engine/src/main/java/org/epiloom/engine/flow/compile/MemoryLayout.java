package org.epiloom.engine.flow.compile;

import org.epiloom.engine.flow.graph.Cells;

/** Owns every offset in a solve's memory. The state comes first, and then the people who took each flow today. */
public final class MemoryLayout {
    /** Room for what a Runge-Kutta step works out from its length. */
    private static final int STEP_CELLS = 128;

    /** Room for the exponentials in time that one step hands to the next. */
    private static final int EXPONENTIALS = 32;

    private int size;

    public final Cells state;
    public final Cells today;

    /** A state at which an integrator asks for the rates, and the rates that it gets. */
    public final Cells probe;

    public final Cells rates;

    public final Cells parameters;

    /** One for each region. */
    public final Cells populations;

    /** The date at whose end t is 0, as a day of the epoch. */
    public final Cells firstDay;

    public final Cells origin;
    public final Cells now;
    public final Cells time;

    /** 0 while a day's first step is taken and while a period's first day is observed, which clears their sums. Else 1. */
    public final Cells withinDay;

    public final Cells withinPeriod;

    public final Cells stepLength;
    public final Cells relativeTolerance;
    public final Cells absoluteTolerance;

    /** How few people count as none. */
    public final Cells empty;

    /** A step's errors as shares of what is allowed, summed as {@link FusedStep#NORM} says. */
    public final Cells error;

    /** Other than 0 if a step came near an empty compartment or past the finite numbers. */
    public final Cells overdraft;

    final Cells ofStepLength;
    final Cells exponentials;

    /** The first stage of the next step, where that is the last stage of this one. */
    final Cells firstStage;

    MemoryLayout(int compartments, int flows, int parameterCount, int regions) {
        state = allocate(compartments);
        today = allocate(flows);
        probe = allocate(compartments);
        rates = allocate(flows);
        parameters = allocate(parameterCount);
        populations = allocate(regions);
        firstDay = allocate(1);
        origin = allocate(1);
        now = allocate(1);
        time = allocate(1);
        withinDay = allocate(1);
        withinPeriod = allocate(1);
        stepLength = allocate(1);
        relativeTolerance = allocate(1);
        absoluteTolerance = allocate(1);
        empty = allocate(1);
        error = allocate(1);
        overdraft = allocate(1);
        ofStepLength = allocate(STEP_CELLS);
        exponentials = allocate(EXPONENTIALS);
        firstStage = allocate(flows);
    }

    Cells allocate(int length) {
        size += length;
        return new Cells(Cells.Bank.MEMORY, size - length, length);
    }

    public int size() {
        return size;
    }
}
