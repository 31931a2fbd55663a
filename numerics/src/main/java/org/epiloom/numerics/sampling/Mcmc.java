package org.epiloom.numerics.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Option;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.numerics.uncertainty.Bootstrap;

/** Samples the posterior of any model's parameters with several adaptive Metropolis chains. */
public record Mcmc(int chains, int warmup, int draws) implements Sampler {
    private static final Option<Integer> CHAINS = Chains.count();
    private static final Option<Integer> WARMUP = Chains.warmup(200, 3000);
    private static final Option<Integer> DRAWS = Chains.draws(3000);

    public static Plugin<Uncertainty> plugin() {
        return Plugin.of(
                Description.of("mcmc", "The posterior of any model's parameters, by random-walk Metropolis chains.")
                        .details("""
                                The likelihood is the model's declared distribution, or else its loss. Everything \
                                that is reported then comes from the posterior. The findings r_hat, ess_bulk and \
                                ess_tail say whether the chains agree. The fit is not-converged if R-hat is over \
                                1.05, or an effective sample size is under 100. For a compartment model, nuts is \
                                much faster. A model without a likelihood gets the bootstrap.""")
                        .citation(
                                "Haario, Saksman and Tamminen (2001), An adaptive Metropolis algorithm, Bernoulli 7(2).")
                        .options(CHAINS, WARMUP, DRAWS),
                options -> new Mcmc(options.get(CHAINS), options.get(WARMUP), options.get(DRAWS)));
    }

    @Override
    public double[][] chain(Context context, FittedModel model) {
        Posterior posterior = Posterior.of(model);
        return posterior.dimension() == 0
                ? new double[draws][1]
                : new AdaptiveMetropolis(
                                posterior,
                                ChainStart.dispersed(model, posterior, false, context.random()),
                                false,
                                context.random())
                        .run(warmup, draws);
    }

    @Override
    public List<Forecast> gather(Context context, FittedModel model, List<double[][]> runs) {
        List<Parameter> parameters = model.parameters();
        if (parameters.isEmpty() && !Double.isFinite(model.logLikelihood(new double[0]))) {
            return Bootstrap.USUAL.standIn(context, model, "mcmc needs fitted parameters with a likelihood");
        }
        Chains all = new Chains(parameters, runs);
        return model.posterior(runs.toArray(double[][][]::new), context.random()).stream()
                .map(posterior -> {
                    Forecast.Builder forecast = all.diagnose(posterior, "raise warmup and draws, or fix a parameter");
                    IntStream.range(0, parameters.size())
                            .forEach(i -> forecast.finding(
                                    "ess[" + parameters.get(i).name() + "]",
                                    all.convergence(i).bulk()));
                    posterior
                            .estimates()
                            .forEach(estimate -> forecast.finding(
                                    "posterior_median[" + estimate.parameter() + "]", estimate.value()));
                    return forecast.build();
                })
                .toList();
    }
}
