package org.epiloom.engine.flow.compile;

/** Generated code that works out some of a model's values. It holds no state. */
public interface Routine {
    /** Writes the results one after another, each with a value for every group. */
    void run(double[] memory, double[] state, double[] flows, double[] results, double time);
}
