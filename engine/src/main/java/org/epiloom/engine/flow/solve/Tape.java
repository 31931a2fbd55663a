package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.epiloom.engine.flow.compile.Procedure;

/** What one solve did, step by step, so that a tangent can be carried forward through it or an adjoint back. */
public final class Tape {
    /** Values, at 8 bytes each. A solve that saves more is differentiated by differences. */
    private static final long MOST_SAVED = 20_000_000;

    private final Workspace workspace;
    private Procedure.Linearised[] entries = new Procedure.Linearised[256];
    private double[][] saved = new double[entries.length][];
    private int size;
    private long savedSize;
    private boolean whole;

    Tape(Workspace workspace) {
        this.workspace = workspace;
    }

    void clear() {
        size = 0;
        savedSize = 0;
        whole = true;
    }

    void record(Procedure procedure) {
        Procedure.Linearised entry = procedure.linearised();
        savedSize += entry.savedSize();
        whole &= savedSize <= MOST_SAVED;
        if (!whole) {
            workspace.run(procedure.plain());
            return;
        }
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
            saved = Arrays.copyOf(saved, 2 * size);
        }
        if (saved[size] == null || saved[size].length < entry.savedSize()) {
            saved[size] = new double[entry.savedSize()];
        }
        entries[size] = entry;
        workspace.run(entry.saving(), saved[size++]);
    }

    /** Forgets a step that was not taken after all. */
    void dropLast() {
        size -= whole ? 1 : 0;
    }

    /** Says that the state was changed in a way that is not on the tape. */
    void tear() {
        whole = false;
    }

    public boolean isWhole() {
        return whole;
    }

    /** Carries the workspace's derivative forward, and calls back after each run of a procedure with its count so far. */
    public void forward(Procedure marked, IntConsumer after) {
        Procedure.Linearised mark = marked.linearised();
        int count = 0;
        for (int i = 0; i < size; i++) {
            workspace.run(entries[i].tangent().get(), saved[i]);
            if (mark.equals(entries[i])) {
                after.accept(count++);
            }
        }
    }

    /** Carries the derivative back, and calls back before each run of a procedure, counting down from the last. */
    public void backward(Procedure marked, int last, IntConsumer before) {
        Procedure.Linearised mark = marked.linearised();
        int count = last;
        for (int i = size - 1; i >= 0; i--) {
            if (mark.equals(entries[i])) {
                before.accept(count--);
            }
            workspace.run(entries[i].adjoint().get(), saved[i]);
        }
    }
}
