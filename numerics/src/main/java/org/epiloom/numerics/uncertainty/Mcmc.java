package org.epiloom.numerics.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Option;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.numerics.statistics.Sample;

/** Samples the posterior of a model's parameters with several adaptive Metropolis chains. */
record Mcmc(int chains, int warmup, int draws) implements Uncertainty {
    private static final Option<Integer> CHAINS =
            Option.integer("chains", "How many chains to run.", 2, 64).orElse(4);
    private static final Option<Integer> WARMUP = Option.integer(
                    "warmup", "How many steps each chain takes to adapt, before any is kept.", 200, 1_000_000)
            .orElse(3000);
    private static final Option<Integer> DRAWS = Option.integer(
                    "draws", "How many steps of each chain are kept.", 100, 200_000)
            .orElse(3000);

    /** How many of the draws are run on into a forecast. */
    private static final int FORECASTS = 400;

    static Plugin<Uncertainty> plugin() {
        return Plugin.of(
                Description.of("mcmc", "Intervals for forecasts and parameters, from the parameters' posterior.")
                        .details("""
                                The likelihood is the scenario's loss, and each parameter may have a prior. The \
                                findings r_hat and ess say whether the chains agree, and the fit says so where \
                                R-hat is over 1.05 or the effective sample size under 100. Forecasts also get the \
                                scatter of the latest reports. A model without a likelihood gets the bootstrap.""")
                        .citation(
                                "Haario, Saksman and Tamminen (2001), An adaptive Metropolis algorithm, Bernoulli 7(2).")
                        .options(CHAINS, WARMUP, DRAWS),
                options -> new Mcmc(options.get(CHAINS), options.get(WARMUP), options.get(DRAWS)));
    }

    @Override
    public boolean usesPriors() {
        return true;
    }

    @Override
    public List<Forecast> sample(Context context, FittedModel model) {
        Posterior posterior = new Posterior(model, model.parameters());
        if (posterior.parameters().isEmpty()) {
            return Bootstrap.USUAL.standIn(context, model, "mcmc needs fitted parameters with a likelihood");
        }
        List<double[][]> runs = IntStream.range(0, chains)
                .mapToObj(chain -> run(posterior, context.random()))
                .toList();
        Draws forecasts = new Draws(context, model);
        for (int i = 0; i < FORECASTS; i++) {
            forecasts.add(model.forecastsAt(runs.get(i % chains)[i * draws / FORECASTS]));
        }
        List<Marginal> marginals = IntStream.range(0, posterior.parameters().size())
                .mapToObj(i -> Marginal.of(posterior.parameters().get(i), column(runs, i)))
                .toList();
        return forecasts.additions().stream()
                .map(addition -> withMarginals(addition, marginals))
                .toList();
    }

    private double[][] run(Posterior posterior, RandomGenerator random) {
        AdaptiveMetropolis chain = new AdaptiveMetropolis(posterior, random);
        chain.warmUp(warmup);
        return chain.draw(draws);
    }

    private static double[][] column(List<double[][]> runs, int parameter) {
        return runs.stream()
                .map(run ->
                        Arrays.stream(run).mapToDouble(draw -> draw[parameter]).toArray())
                .toArray(double[][]::new);
    }

    private static Forecast withMarginals(Forecast addition, List<Marginal> marginals) {
        Forecast.Builder forecast = addition.toBuilder();
        List<String> unmixed = new ArrayList<>();
        List<String> pulled = new ArrayList<>();
        for (Marginal marginal : marginals) {
            String name = marginal.estimate().parameter();
            forecast.estimate(marginal.estimate())
                    .finding("r_hat[" + name + "]", marginal.convergence().rHat())
                    .finding("ess[" + name + "]", marginal.convergence().effectiveSize())
                    .finding("posterior_median[" + name + "]", marginal.median());
            if (!marginal.convergence().isReached()) {
                unmixed.add(name);
            }
            if (marginal.missesFit()) {
                pulled.add(name);
            }
        }
        if (!pulled.isEmpty()) {
            forecast.note("the best fit lies outside the posterior's interval for " + String.join(", ", pulled)
                    + ": priors shape the intervals, but not the fitted values, the findings or the point forecast");
        }
        if (!unmixed.isEmpty()) {
            forecast.note("the chains have not converged for " + String.join(", ", unmixed)
                    + ": raise warmup and draws, or fix a parameter");
        }
        return forecast.build();
    }

    private record Marginal(Estimate estimate, double median, Convergence convergence) {
        boolean missesFit() {
            return estimate.value() < estimate.lower() || estimate.value() > estimate.upper();
        }

        static Marginal of(Parameter parameter, double[][] chains) {
            Convergence convergence = Convergence.of(chains);
            Sample all = new Sample(
                    Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray());
            String note = convergence.isReached() ? "" : "its chains have not converged";
            return new Marginal(all.interval(parameter, parameter.value(), note), all.quantile(0.5), convergence);
        }
    }
}
