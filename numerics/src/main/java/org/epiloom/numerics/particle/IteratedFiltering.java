package org.epiloom.numerics.particle;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.filter.ParticleFilter;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.filter.Trajectory;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Option;
import org.epiloom.api.solve.SolveException;

/** The highest likelihood of a model that runs at random, by IF2: particles carry parameters that wander less and less. */
public record IteratedFiltering(int particles, int iterations, int passes) implements Filter {
    private static final Option<Integer> PARTICLES = Option.integer(
                    "particles", "How many particles each filter has.", 10, 10_000_000)
            .orElse(1000);
    private static final Option<Integer> ITERATIONS = Option.integer(
                    "iterations", "How often the data is filtered in search of the parameters.", 1, 10_000)
            .orElse(50);
    private static final Option<Integer> PASSES = Option.integer(
                    "passes", "How many filters then estimate the likelihood. Each is a task of its own.", 1, 1000)
            .orElse(10);

    /** How far a parameter wanders in the first iteration: in its log, or else as a share of its bounds. */
    private static final double LOG_WANDER = 0.3;

    private static final double SHARE_WANDER = 0.06;

    /** The last iteration's steps, as a share of the first's. */
    private static final double COOLING = 0.1;

    /** A starting value takes one step in each iteration, of this share of a whole wander. */
    private static final double START_STEP = 0.4;

    private static final int PATHS = 1000;

    /** Above this sd of a pass's log-likelihood, their mean is too low and too uncertain to compare models by. */
    private static final double NOISY = 3;

    public static Plugin<Fitter> plugin() {
        return Plugin.of(
                Description.of(
                                "iterated-filtering",
                                "Maximum likelihood for a model that runs at random, by iterated filtering (IF2).")
                        .details("""
                                The model needs gillespie or chain-binomial as its integrator. With nothing to fit, it only \
                                filters. The finding log_likelihood is the log of the mean likelihood of the passes, and the \
                                series conditional_log_likelihood and effective_particles show which dates surprised the \
                                model. The forecast runs on from the last particles.""")
                        .citation(
                                "Ionides, Nguyen, Atchadé, Stoev and King (2015), Inference for dynamic and latent variable models via iterated, perturbed Bayes maps, PNAS 112, 719-724.")
                        .options(PARTICLES, ITERATIONS, PASSES),
                options -> new IteratedFiltering(options.get(PARTICLES), options.get(ITERATIONS), options.get(PASSES)));
    }

    @Override
    public boolean runsAtRandom() {
        return true;
    }

    @Override
    public List<Forecast> fit(Context context, List<StateSpaceModel> models) {
        return models.stream()
                .flatMap(model -> fit(model, context.random()).stream())
                .toList();
    }

    private List<Forecast> fit(StateSpaceModel model, RandomGenerator random) {
        List<Parameter> parameters = model.parameters();
        int[] free = IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).isFitted())
                .toArray();
        ParticleFilter filter = new ParticleFilter(model, particles, random);
        double[] values = starts(model);
        filter.setParameters(values);
        double[] reached = new double[free.length == 0 ? 0 : iterations];
        Arrays.setAll(reached, iteration -> iterate(model, filter, free, iteration, random));
        for (int index : free) {
            Parameter parameter = parameters.get(index);
            values[index] = parameter.fromShare(IntStream.range(0, particles)
                    .mapToDouble(i -> parameter.toShare(filter.parameters(i)[index]))
                    .average()
                    .orElseThrow());
        }
        List<Trajectory> paths = FilteredPaths.of(model, filter, values, Math.min(particles, PATHS), random);
        if (paths.isEmpty()) {
            throw FilteredPaths.failure(filter);
        }
        return model.forecasts(paths, random).stream()
                .map(forecast -> {
                    Forecast.Builder fit = forecast.toBuilder();
                    Arrays.stream(free)
                            .forEach(i ->
                                    fit.estimate(new Estimate(parameters.get(i).name(), values[i], "")));
                    return isStillRising(reached)
                            ? fit.status(Forecast.Status.NOT_CONVERGED)
                                    .note(
                                            "the likelihood was still rising: raise iterations, or start from these estimates")
                                    .build()
                            : fit.build();
                })
                .toList();
    }

    private static double[] starts(StateSpaceModel model) {
        return model.parameters().stream().mapToDouble(Parameter::value).toArray();
    }

    /** Returns the log-likelihood of the perturbed model. */
    private double iterate(
            StateSpaceModel model, ParticleFilter filter, int[] free, int iteration, RandomGenerator random) {
        double total = 0;
        for (int step = 0; step <= model.origin(); step++) {
            double heat = Math.pow(COOLING, (iteration + (double) step / (model.origin() + 1)) / iterations);
            for (int index : free) {
                double size = model.role(index) == StateSpaceModel.Role.START
                        ? (step == 0 ? START_STEP : 0)
                        : 1 / Math.sqrt(model.origin() + 1);
                for (int i = 0; size > 0 && i < particles; i++) {
                    perturb(
                            model.parameters().get(index),
                            filter.parameters(i),
                            index,
                            heat * size * random.nextGaussian());
                }
            }
            total += filter.step(step);
        }
        return total;
    }

    /** A step past a bound is reflected. */
    private static void perturb(Parameter parameter, double[] values, int index, double step) {
        double lower = parameter.lower();
        double upper = parameter.upper();
        double value = lower > 0 && upper > 4 * lower
                ? values[index] * Math.exp(LOG_WANDER * step)
                : values[index] + SHARE_WANDER * (upper - lower) * step;
        values[index] = Math.max(
                lower, Math.min(upper, value < lower ? 2 * lower - value : value > upper ? 2 * upper - value : value));
    }

    /** Compares the last two fifths of the iterations, allowing for their noise and for what cooling alone gains. */
    private static boolean isStillRising(double[] reached) {
        int fifth = reached.length / 5;
        if (fifth < 2) {
            return false;
        }
        double gain = StatUtils.mean(reached, reached.length - fifth, fifth)
                - StatUtils.mean(reached, reached.length - 2 * fifth, fifth);
        return gain > 5 + 3 * Math.sqrt(2 * StatUtils.variance(reached, reached.length - fifth, fifth) / fifth);
    }

    /** Returns each step's conditional log-likelihood, and then its effective number of particles. */
    @Override
    public double[][] pass(Context context, StateSpaceModel model) {
        ParticleFilter filter = new ParticleFilter(model, particles, context.random());
        filter.setParameters(starts(model));
        double[][] steps = new double[2][model.origin() + 1];
        for (int step = 0; step <= model.origin(); step++) {
            steps[0][step] = filter.step(step);
            steps[1][step] = filter.effectiveSize();
        }
        return steps;
    }

    @Override
    public List<Forecast> gather(Context context, StateSpaceModel model, List<double[][]> runs) {
        double[] totals = new double[runs.size()];
        double[] conditional = new double[model.origin() + 1];
        double[] effective = new double[conditional.length];
        double logLikelihood = 0;
        for (int step = 0; step < conditional.length; step++) {
            int now = step;
            Arrays.setAll(totals, run -> totals[run] + runs.get(run)[0][now]);
            boolean reported = IntStream.range(0, model.channels().size())
                    .anyMatch(channel -> !Double.isNaN(model.report(now, channel)));
            conditional[step] = reported ? logMean(totals) - logLikelihood : Double.NaN;
            effective[step] = reported
                    ? runs.stream().mapToDouble(run -> run[1][now]).average().orElseThrow()
                    : Double.NaN;
            logLikelihood = logMean(totals);
            if (!Double.isFinite(logLikelihood)) {
                throw new SolveException(
                        "on " + model.date(step) + ", every particle of every pass failed. Try more particles");
            }
        }
        double sd = Math.sqrt(StatUtils.variance(totals));
        double found = logLikelihood;
        return model.regions().stream()
                .map(region -> Forecast.of(region)
                        .finding("log_likelihood", found)
                        .finding("log_likelihood_se", standardError(totals))
                        .finding(
                                "aic",
                                2.0
                                                * model.parameters().stream()
                                                        .filter(Parameter::isFitted)
                                                        .count()
                                        - 2 * found)
                        .curve("conditional_log_likelihood", conditional)
                        .curve("effective_particles", effective)
                        .note(
                                sd <= NOISY
                                        ? ""
                                        : "the passes' log-likelihoods scatter so widely that their mean is likely too low: raise particles")
                        .build())
                .toList();
    }

    /** A filter is unbiased for the likelihood and not for its log, so it is the likelihoods that are averaged. */
    private static double logMean(double[] logs) {
        double highest = StatUtils.max(logs);
        return highest
                + Math.log(Arrays.stream(logs)
                        .map(log -> Math.exp(log - highest))
                        .average()
                        .orElseThrow());
    }

    private static double standardError(double[] logs) {
        double mean = logMean(logs);
        return logs.length < 2
                ? Double.NaN
                : Math.sqrt(StatUtils.variance(Arrays.stream(logs)
                                .map(log -> Math.exp(log - mean))
                                .toArray())
                        / logs.length);
    }
}
