package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.epiloom.api.fit.Differences;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.solve.SolveException;

/**
 * Finds the highest likelihood, less half the squares of some penalties such as priors. The scenario's fitter searches the
 * parameters of the means. Those that only set how reports scatter are nearly independent of them, and take turns with it.
 */
final class PosteriorMode implements PartialResiduals {
    private static final int MOST_ROUNDS = 50;
    private static final double SETTLED = 1e-6;
    private static final double STEP = 1e-5;

    /** Twice the most by which a perfect fit's log-likelihood can rise in one round. It keeps a root real. */
    private static final double HEADROOM = 1e3;

    private final List<Parameter> parameters;
    private final DataLikelihood data;
    private final List<ToDoubleFunction<double[]>> penalties;
    private final Influence influence;
    private final int[] noise;

    /** Whether a searched parameter also moves a spread, which changes what a perfect fit would be worth. */
    private final boolean normalises;

    private double ceiling;

    /** Takes the parameters that are known to matter to the means. Each penalty is a residual of all parameters. */
    PosteriorMode(
            List<Parameter> parameters,
            DataLikelihood data,
            Influence influence,
            List<ToDoubleFunction<double[]>> penalties) {
        this.parameters = parameters;
        this.data = data;
        this.penalties = penalties;
        this.influence = influence;
        BitSet spreads = data.ofSpreads();
        normalises = spreads.stream()
                .anyMatch(
                        i -> parameters.get(i).isFitted() && influence.matters().get(i));
        noise = spreads.stream()
                .filter(i ->
                        parameters.get(i).isFitted() && !influence.matters().get(i))
                .toArray();
    }

    /** Returns a prior as a residual: the signed root of twice what its log density lacks of its highest. */
    static ToDoubleFunction<double[]> prior(Parameter parameter, int index) {
        DoubleUnaryOperator density = share -> parameter.prior().logDensity(parameter, parameter.fromShare(share));
        double share = highest(density, parameter.toShare(parameter.value()));
        double mode = parameter.fromShare(share);
        // At a bound the root would have no slope.
        boolean inside = share > 1e-6 && share < 1 - 1e-6;
        double top = density.applyAsDouble(share) + (inside ? 0 : 0.5);
        return point -> {
            double residual = Math.sqrt(Math.max(0, 2 * (top - parameter.prior().logDensity(parameter, point[index]))));
            return inside && point[index] < mode ? -residual : residual;
        };
    }

    /** Returns the share of the bounds at which a function with one peak is highest. */
    private static double highest(DoubleUnaryOperator function, double guess) {
        return new BrentOptimizer(1e-10, 1e-10)
                .optimize(
                        new MaxEval(1000),
                        new UnivariateObjectiveFunction(
                                share -> Math.max(-Double.MAX_VALUE, function.applyAsDouble(share))),
                        GoalType.MAXIMIZE,
                        new SearchInterval(0, 1, Math.max(0, Math.min(1, guess))))
                .getPoint();
    }

    Minimisation find(Fitter fitter, RandomGenerator random) {
        double[] point = parameters.stream().mapToDouble(Parameter::value).toArray();
        boolean reweighs = data.series().stream().anyMatch(LossLikelihood.class::isInstance);
        int evaluations = 0;
        if (reweighs) {
            // How much the data weighs against a prior shows only once the curves are near it.
            point = Minimisation.run(searched(point), data, influence, fitter, random)
                    .optimum()
                    .point();
        }
        double reached = Double.NEGATIVE_INFINITY;
        for (int round = 1; ; round++) {
            prepare(point);
            Minimisation search = Minimisation.run(
                    searched(point),
                    this,
                    penalties.isEmpty() ? influence : influence.withPriors(parameters),
                    fitter,
                    random);
            evaluations += search.evaluations();
            point = search.optimum().point().clone();
            for (int index : noise) {
                adjust(point, index);
            }
            double before = reached;
            reached = logPosterior(point);
            if (!Double.isFinite(reached)) {
                throw new SolveException(
                        "the reports are impossible at the best parameters found. Under a binomial, no report can be above what it is 'of'");
            }
            boolean settled = reached - before < SETTLED || (noise.length == 0 && !reweighs && !normalises);
            if (settled || round == MOST_ROUNDS) {
                Optimum optimum = search.optimum();
                return new Minimisation(
                        parameters,
                        new Optimum(
                                point,
                                -2 * reached,
                                settled && optimum.converged(),
                                settled ? optimum.message() : "the noise of the reports did not settle"),
                        IntStream.concat(Arrays.stream(search.free()), Arrays.stream(noise))
                                .sorted()
                                .toArray(),
                        evaluations,
                        data.size(),
                        search.identifiability());
            }
        }
    }

    private List<Parameter> searched(double[] point) {
        return IntStream.range(0, point.length)
                .mapToObj(i -> {
                    Parameter parameter = parameters.get(i);
                    return parameter.isFitted() && Arrays.binarySearch(noise, i) < 0
                            ? parameter.fittedFrom(point[i], parameter.lower(), parameter.upper())
                            : parameter.fixedAt(point[i]);
                })
                .toList();
    }

    private void prepare(double[] point) {
        if (Double.isFinite(data.logLikelihood(point))) {
            data.series().stream().filter(LossLikelihood.class::isInstance).forEach(series -> ((LossLikelihood) series)
                    .reweigh());
            ceiling = 2 * data.saturated();
        }
        ceiling = (Double.isFinite(ceiling) ? ceiling : 0) + HEADROOM;
    }

    private void adjust(double[] point, int index) {
        Parameter parameter = parameters.get(index);
        point[index] = parameter.fromShare(highest(
                share -> {
                    double[] moved = point.clone();
                    moved[index] = parameter.fromShare(share);
                    return logPosterior(moved);
                },
                parameter.toShare(point[index])));
    }

    private double logPosterior(double[] point) {
        return data.logLikelihood(point)
                - penalties.stream()
                        .mapToDouble(penalty -> Math.pow(penalty.applyAsDouble(point), 2) / 2)
                        .sum();
    }

    private List<ToDoubleFunction<double[]>> further() {
        return !normalises
                ? penalties
                : Stream.concat(penalties.stream(), Stream.<ToDoubleFunction<double[]>>of(point -> {
                            data.predict(point);
                            return normaliser();
                        }))
                        .toList();
    }

    private double normaliser() {
        return Math.sqrt(Math.max(0, ceiling - 2 * data.saturated()));
    }

    @Override
    public int size() {
        return data.size() + penalties.size() + (normalises ? 1 : 0);
    }

    @Override
    public void evaluate(double[] point, double[] into) {
        data.evaluate(point, into);
        if (normalises) {
            into[size() - 1] = normaliser();
        }
        for (int i = 0; i < penalties.size(); i++) {
            into[data.size() + i] = penalties.get(i).applyAsDouble(point);
        }
    }

    @Override
    public boolean jacobian(double[] point, int[] slots, double[][] into) {
        if (!data.jacobian(point, slots, into)) {
            return false;
        }
        int row = data.size();
        double[] slope = new double[1];
        for (ToDoubleFunction<double[]> residual : further()) {
            double[] atPoint = {residual.applyAsDouble(point)};
            for (int i = 0; i < slots.length; i++) {
                Differences.column(
                        new ScalarFunction(residual), point, slots[i], parameters.get(slots[i]), STEP, atPoint, slope);
                into[i][row] = slope[0];
            }
            row++;
        }
        return true;
    }
}
