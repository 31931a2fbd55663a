package org.epiloom.numerics.fitter;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.epiloom.numerics.Plugins;

/** A least-squares problem that counts its evaluations and refuses any outside its bounds. */
class Equations implements Objective {
    private final Function<double[], double[]> residuals;
    private final List<Parameter> parameters;
    int evaluations;

    Equations(Function<double[], double[]> residuals, Parameter... parameters) {
        this.residuals = residuals;
        this.parameters = List.of(parameters);
    }

    /** Returns a problem whose parameters share their bounds. */
    static Equations within(double lower, double upper, Function<double[], double[]> residuals, double... start) {
        return new Equations(
                residuals,
                IntStream.range(0, start.length)
                        .mapToObj(i -> Parameter.fitted("x" + i, start[i], lower, upper))
                        .toArray(Parameter[]::new));
    }

    static double[] rosenbrock(double[] x) {
        return new double[] {10 * (x[1] - x[0] * x[0]), 1 - x[0]};
    }

    Optimum solve(String fitter) {
        return Plugins.create(Fitters.all(), fitter).minimise(this, new SplittableRandom(1));
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public int size() {
        return residuals.apply(parameters.stream().mapToDouble(Parameter::value).toArray()).length;
    }

    @Override
    public void evaluate(double[] point, double[] into) {
        evaluations++;
        for (int i = 0; i < point.length; i++) {
            if (!(point[i] >= parameters.get(i).lower()
                    && point[i] <= parameters.get(i).upper())) {
                throw new AssertionError("evaluated out of bounds, at " + Arrays.toString(point));
            }
        }
        System.arraycopy(residuals.apply(point), 0, into, 0, into.length);
    }

    @Override
    public double loss(double[] point) {
        double[] values = new double[size()];
        evaluate(point, values);
        double sum = Arrays.stream(values).map(value -> value * value).sum();
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }
}
