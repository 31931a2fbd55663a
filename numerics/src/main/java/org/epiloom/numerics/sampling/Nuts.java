package org.epiloom.numerics.sampling;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Option;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.api.uncertainty.Uncertainty;

/** Samples the posterior of a flow model's parameters with the no-U-turn sampler. */
public record Nuts(int chains, int warmup, int draws, double acceptance) implements Sampler {
    private static final Option<Integer> CHAINS = Chains.count();
    private static final Option<Integer> WARMUP = Chains.warmup(100, 1000);
    private static final Option<Integer> DRAWS = Chains.draws(1000);
    private static final Option<Double> ACCEPTANCE = Option.number(
                    "acceptance",
                    "The rate of acceptance at which the step size aims. A higher one takes shorter steps, which diverge less often.",
                    0.5,
                    0.999)
            .orElse(0.8);

    public static Plugin<Uncertainty> plugin() {
        return Plugin.of(
                Description.of(
                                "nuts",
                                "The posterior of a compartment model's parameters, by the no-U-turn sampler on exact gradients.")
                        .details("""
                                It adapts its step size and a dense mass matrix, and reports what mcmc does. The \
                                finding divergences counts the divergent transitions. The fit is not-converged if \
                                they are over 1% of the draws.""")
                        .citation(
                                "Hoffman and Gelman (2014), The No-U-Turn sampler, Journal of Machine Learning Research 15, 1593-1623.")
                        .options(CHAINS, WARMUP, DRAWS, ACCEPTANCE),
                options -> new Nuts(
                        options.get(CHAINS), options.get(WARMUP), options.get(DRAWS), options.get(ACCEPTANCE)));
    }

    @Override
    public Need need() {
        return Need.GRADIENT;
    }

    @Override
    public double[][] chain(Context context, FittedModel model) {
        Posterior posterior = Posterior.of(model);
        return posterior.dimension() == 0
                ? new double[draws][1]
                : new HamiltonianChain(
                                posterior,
                                ChainStart.dispersed(model, posterior, true, context.random()),
                                acceptance,
                                context.random())
                        .run(warmup, draws);
    }

    @Override
    public List<Forecast> gather(Context context, FittedModel model, List<double[][]> runs) {
        Chains all = new Chains(model.parameters(), runs);
        return model.posterior(runs.toArray(double[][][]::new), context.random()).stream()
                .map(posterior -> {
                    Forecast.Builder forecast =
                            all.diagnose(posterior, "raise warmup and draws, give priors, or fix a parameter");
                    all.addDivergences(forecast);
                    return forecast.build();
                })
                .toList();
    }
}
