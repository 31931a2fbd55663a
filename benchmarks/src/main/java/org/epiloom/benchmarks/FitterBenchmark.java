package org.epiloom.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.epiloom.api.model.Forecast;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** GPCP's 21 fits by our Levenberg-Marquardt and by Commons Math's, with all else equal. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class FitterBenchmark {
    private final GpcpProblem ours = new GpcpProblem(GpcpProblem.BUILT_IN, Map.of("fitter", "levenberg-marquardt"));
    private final GpcpProblem library = new GpcpProblem(GpcpProblem.BUILT_IN, Map.of("fitter", "minpack"));

    @Benchmark
    public List<Forecast> ours() {
        return ours.fit();
    }

    @Benchmark
    public List<Forecast> commonsMath() {
        return library.fit();
    }
}
