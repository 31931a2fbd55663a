package org.epiloom.engine.flow.bytecode;

import java.util.List;
import java.util.Optional;
import org.epiloom.engine.flow.graph.Assignment;

/**
 * Assignments as code that any thread can run.
 *
 * @param workSize how many cells of scratch space the kernel needs
 */
public record Routine(Kernel kernel, int workSize) {
    /** HotSpot compiles no method of more than 8,000 bytes, which is about this many operations. */
    private static final int USUAL_OPERATIONS = 1000;

    public static Routine of(List<Assignment> assignments) {
        for (int operations = USUAL_OPERATIONS; ; operations = operations * 2 / 3) {
            LoopSchedule schedule = new LoopSchedule(assignments, operations);
            Optional<Kernel> kernel = new KernelWriter(schedule).write();
            if (kernel.isPresent()) {
                return new Routine(kernel.get(), schedule.workSize());
            }
        }
    }
}
