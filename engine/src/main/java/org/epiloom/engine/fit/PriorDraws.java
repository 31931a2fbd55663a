package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;

/** Draws from priors that are known only by their densities. */
final class PriorDraws {
    private static final int CELLS = 2048;

    /** What is less likely than the mode by this much in the log is left out. */
    private static final double NEGLIGIBLE = 30;

    private PriorDraws() {}

    /** Returns a Latin hypercube as {@code [draw][parameter]}: each parameter has one draw in each of equally likely slices. */
    static double[][] of(List<Parameter> parameters, int count, RandomGenerator random) {
        double[][] draws = new double[count][parameters.size()];
        for (int column = 0; column < parameters.size(); column++) {
            DoubleUnaryOperator quantile = quantileFunction(parameters.get(column));
            for (int i = 0; i < count; i++) {
                int other = random.nextInt(i + 1);
                draws[i][column] = draws[other][column];
                draws[other][column] = quantile.applyAsDouble((i + random.nextDouble()) / count);
            }
        }
        return draws;
    }

    /** Lays a grid over the bounds, and then twice again over the part of them that holds the mass. */
    private static DoubleUnaryOperator quantileFunction(Parameter parameter) {
        double from = 0;
        double width = 1.0 / CELLS;
        double[] logs = logMasses(parameter, from, width);
        for (int zoom = 0; zoom < 2; zoom++) {
            double[] coarse = logs;
            double top = Arrays.stream(coarse).max().orElseThrow();
            IntSummaryStatistics held = IntStream.range(0, CELLS)
                    .filter(i -> coarse[i] >= top - NEGLIGIBLE)
                    .summaryStatistics();
            int first = Math.max(0, held.getMin() - 1);
            from += first * width;
            width *= (Math.min(CELLS, held.getMax() + 2.0) - first) / CELLS;
            logs = logMasses(parameter, from, width);
        }
        double top = Arrays.stream(logs).max().orElseThrow();
        double[] below = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(logs).map(log -> Math.exp(log - top)))
                .toArray();
        Arrays.parallelPrefix(below, Double::sum);
        double first = from;
        double cell = width;
        return level -> {
            int found = Arrays.binarySearch(below, level * below[CELLS]);
            int index = Math.min(CELLS - 1, found >= 0 ? found : -found - 2);
            return parameter.fromShare(first
                    + cell
                            * (index
                                    + (level * below[CELLS] - below[index])
                                            / Math.max(Double.MIN_NORMAL, below[index + 1] - below[index])));
        };
    }

    private static double[] logMasses(Parameter parameter, double from, double width) {
        return IntStream.range(0, CELLS)
                .mapToDouble(i -> parameter.fromShare(from + (i + 0.5) * width))
                .map(value ->
                        parameter.prior().logDensity(parameter, value) + (parameter.lower() > 0 ? Math.log(value) : 0))
                .toArray();
    }
}
