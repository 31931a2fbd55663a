package org.epiloom.numerics.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.filter.ParticleFilter;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.filter.Trajectory;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Option;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.numerics.particle.FilteredPaths;
import org.epiloom.numerics.statistics.Sample;

/** Samples the posterior of a random model's parameters, with a particle filter's estimate in place of the likelihood. */
public record ParticleMcmc(int particles, int chains, int warmup, int draws) implements Sampler {
    private static final Option<Integer> PARTICLES = Option.integer(
                    "particles",
                    "How many particles estimate each likelihood. Chains stick if the log of that estimate has a standard deviation above about 2.",
                    10,
                    1_000_000)
            .orElse(300);
    private static final Option<Integer> CHAINS = Chains.count();
    private static final Option<Integer> WARMUP = Chains.warmup(200, 500);
    private static final Option<Integer> DRAWS = Chains.draws(1500);

    /** The first steps, on the logit scale of the bounds. */
    private static final double FIRST_STEP = 0.1;

    /** The forecast runs on from so many draws, each with a filter of its own, and from so many particles of each. */
    private static final int FILTERS = 200;

    private static final int PATHS = 5;

    public static Plugin<Uncertainty> plugin() {
        return Plugin.of(
                Description.of(
                                "particle-mcmc",
                                "The posterior of a model that runs at random, by particle marginal Metropolis-Hastings.")
                        .details(
                                "The model needs gillespie or chain-binomial as its integrator. Chains start near the best fit, so choose iterated-filtering as the fitter. It reports what mcmc does.")
                        .citation(
                                "Andrieu, Doucet and Holenstein (2010), Particle Markov chain Monte Carlo methods, Journal of the Royal Statistical Society B 72, 269-342.")
                        .options(PARTICLES, CHAINS, WARMUP, DRAWS),
                options -> new ParticleMcmc(
                        options.get(PARTICLES), options.get(CHAINS), options.get(WARMUP), options.get(DRAWS)));
    }

    @Override
    public Need need() {
        return Need.RANDOM_RUNS;
    }

    @Override
    public double[][] chain(Context context, FittedModel fit) {
        StateSpaceModel model = fit.stateSpace().orElseThrow();
        List<Parameter> free = free(model);
        if (free.isEmpty()) {
            return new double[draws][1];
        }
        ParticleFilter filter = new ParticleFilter(model, particles, context.random());
        Posterior posterior = new Posterior(free, (values, gradient) -> filter.logLikelihood(expanded(model, values)));
        double[][] shape = MatrixUtils.createRealIdentityMatrix(free.size())
                .scalarMultiply(FIRST_STEP)
                .getData();
        return new AdaptiveMetropolis(
                        posterior,
                        ChainStart.near(posterior.fit(), shape, posterior, context.random()),
                        true,
                        context.random())
                .run(warmup, draws);
    }

    private static List<Parameter> free(StateSpaceModel model) {
        return model.parameters().stream().filter(Parameter::isFitted).toList();
    }

    private static double[] expanded(StateSpaceModel model, double[] free) {
        PrimitiveIterator.OfDouble drawn = Arrays.stream(free).iterator();
        return model.parameters().stream()
                .mapToDouble(parameter -> parameter.isFitted() ? drawn.nextDouble() : parameter.value())
                .toArray();
    }

    @Override
    public List<Forecast> gather(Context context, FittedModel fit, List<double[][]> runs) {
        StateSpaceModel model = fit.stateSpace().orElseThrow();
        ParticleFilter filter = new ParticleFilter(model, particles, context.random());
        List<Trajectory> paths = new ArrayList<>();
        for (int i = 0; i < FILTERS; i++) {
            paths.addAll(FilteredPaths.of(
                    model,
                    filter,
                    expanded(model, runs.get(i % chains)[i * draws / FILTERS]),
                    PATHS,
                    context.random()));
        }
        if (2 * paths.size() < FILTERS * PATHS) {
            throw FilteredPaths.failure(filter);
        }
        List<Parameter> free = free(model);
        Chains all = new Chains(free, runs);
        double[][] basic = runs.stream()
                .map(chain -> Arrays.stream(chain)
                        .mapToDouble(row -> model.basicReproductionNumber(expanded(model, row)))
                        .toArray())
                .toArray(double[][]::new);
        return model.forecasts(paths, context.random()).stream()
                .map(forecast -> {
                    Forecast.Builder posterior = forecast.toBuilder();
                    for (int i = 0; i < free.size(); i++) {
                        Sample values = sample(all.column(i));
                        posterior
                                .draws(free.get(i).name(), all.column(i))
                                .estimate(values.interval(free.get(i), values.quantile(0.5), ""));
                    }
                    Sample numbers = sample(basic);
                    if (numbers.size() > 0
                            && model.regions().size() == 1
                            && free.stream()
                                    .noneMatch(parameter -> parameter.name().equals("R0"))) {
                        posterior
                                .draws("R0", basic)
                                .finding(
                                        "R0",
                                        new Finding.Quantity(
                                                numbers.quantile(0.5),
                                                numbers.quantile(0.025),
                                                numbers.quantile(0.975)));
                    }
                    return all.diagnose(posterior.build(), "raise particles, warmup and draws, or fix a parameter")
                            .build();
                })
                .toList();
    }

    private static Sample sample(double[][] chains) {
        return new Sample(Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray());
    }
}
