package org.epiloom.engine.flow.solve;

import org.epiloom.engine.flow.bytecode.Routine;
import org.epiloom.engine.flow.compile.Procedure;

/** The arrays that generated code works on. One thread uses it. */
public final class Workspace {
    public final double[] memory;
    public final double[] derivative;

    private final Tape tape = new Tape(this);
    private double[] work = {};
    private boolean recording;

    Workspace(int size) {
        memory = new double[size];
        derivative = new double[size];
    }

    /** Starts a new tape, or stops recording. */
    public void record(boolean on) {
        recording = on;
        if (on) {
            tape.clear();
        }
    }

    public Tape tape() {
        return tape;
    }

    /** Runs a procedure, on the tape if that is recording. */
    public void run(Procedure procedure) {
        if (recording) {
            tape.record(procedure);
        } else {
            run(procedure.plain());
        }
    }

    /** Takes the last procedure off the tape. */
    void retract() {
        if (recording) {
            tape.dropLast();
        }
    }

    public void run(Routine routine) {
        run(routine, memory);
    }

    public void run(Routine routine, double[] saved) {
        if (work.length < routine.workSize()) {
            work = new double[routine.workSize()];
        }
        routine.kernel().run(memory, derivative, saved, work);
    }
}
