package org.epiloom.numerics.integrator;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The algebra of one Rosenbrock step, a factorisation and four solves, for a chain of compartments. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class LinearSystemBenchmark {
    private static final int SOLVES = 4;

    @Param({"7", "48"})
    public int size;

    private LinearSystem equations = new LinearSystem(0);
    private int[] places = {};
    private double[] values = {};

    @Setup
    public void allocate() {
        equations = new LinearSystem(size);
        places = IntStream.range(0, size).toArray();
        values = new double[size];
    }

    @Benchmark
    public double[] ours() {
        fill();
        equations.factorise();
        for (int i = 0; i < SOLVES; i++) {
            equations.solve(values, places);
        }
        return values;
    }

    @Benchmark
    public RealVector commonsMath() {
        fill();
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(equations.matrix(), false)).getSolver();
        RealVector solution = new ArrayRealVector(values, false);
        for (int i = 0; i < SOLVES; i++) {
            solution = solver.solve(solution);
        }
        return solution;
    }

    private void fill() {
        Arrays.fill(values, 1);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                equations.matrix()[row][column] = row == column ? 1.3 : row == column + 1 ? -0.3 : 0;
            }
        }
    }
}
