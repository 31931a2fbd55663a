package org.epiloom.benchmarks;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One solve of GPCP by the compiled Runge-Kutta methods and by Commons Math's, from the same compiled rates. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class IntegratorBenchmark {
    private final GpcpProblem adaptive = using("dormand-prince");
    private final GpcpProblem fixed = using("rk4");
    private final GpcpProblem library = using("dormand-prince-853");

    @Benchmark
    public double[][] dormandPrince() {
        return adaptive.solve();
    }

    @Benchmark
    public double[][] rk4() {
        return fixed.solve();
    }

    @Benchmark
    public double[][] commonsMath() {
        return library.solve();
    }

    private static GpcpProblem using(String integrator) {
        return new GpcpProblem(GpcpProblem.BUILT_IN, Map.of("integrator", integrator));
    }
}
