package org.epiloom.engine.flow.bytecode;

import org.epiloom.engine.flow.graph.Cells;

/** Generated code that carries out some assignments. It holds no state. Its arguments are the {@link Cells.Bank}s. */
public interface Kernel {
    void run(double[] memory, double[] derivative, double[] saved, double[] work);
}
