package org.epiloom.engine.flow;

import java.util.function.IntConsumer;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.observation.ReportCalendar;

/** Takes a simulation through the periods, observing each day. */
record Walk(Simulation simulation, ReportCalendar calendar) {
    /** Goes from t = 0 to the end of some steps, and calls back after each day, day 0 too, has been observed. */
    void from(int steps, boolean describes, IntConsumer afterDay) {
        observe(0, describes);
        afterDay.accept(0);
        for (int step = 1; step < steps; step++) {
            through(step, describes, afterDay);
        }
    }

    /** Goes through one period. */
    void through(int step, boolean describes, IntConsumer afterDay) {
        int last = calendar.end(step);
        for (int within = 0; simulation.day() < last; within = 1) {
            simulation.advanceDay();
            observe(within, describes);
            afterDay.accept(simulation.day());
        }
    }

    void observe(int withinPeriod, boolean describes) {
        Program program = simulation.program;
        simulation.memory[program.layout().withinPeriod.offset()] = withinPeriod;
        if (describes) {
            simulation.workspace.run(program.describe);
        }
        simulation.workspace.run(program.observe);
    }
}
