package org.epiloom.models.gpcp;

import static org.epiloom.api.fit.Parameter.fitted;
import static org.epiloom.api.fit.Parameter.fixed;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;

/** GPCP, from equations 4 to 10 of Yu et al. (2021), who print E's inflow with a minus sign. */
public final class GpcpModels implements PluginProvider {
    private static final Plugin<Model> GPCP = FlowModel.compartments("S", "P", "E", "I", "Q", "R", "D")
            .flow("infection", "S", "E", "beta * I / N")
            .flow("protection", "S", "P", "alpha")
            .flow("onset", "E", "I", "gamma")
            .flow("quarantine", "I", "Q", "delta")
            .flow("recovery", "Q", "R", "lambda")
            .flow("death", "Q", "D", "kappa")
            .define("lambda", "lambda0 * (1 - exp(-lambda1 * t))")
            .define("kappa", "kappa0 * exp(-kappa1 * t)")
            .observe("cases", "quarantine")
            .observe("recoveries", "recovery")
            .observe("deaths", "death")
            .observe("active", "Q")
            .initial("Q", "reported(active)")
            .initial("R", "reported(recoveries)")
            .initial("D", "reported(deaths)")
            // With nobody infected there could never be a case; with too many, S would be negative.
            .initial("E", "min(hidden * max(Q, 1), max(N - Q - R - D, 0) / 2)")
            .initial("I", "min(hidden * max(Q, 1), max(N - Q - R - D, 0) / 2)")
            .rest("S")
            .parameter(fitted("alpha", 0.06, 1e-4, 1).meaning("rate at which the susceptible are protected", "per day"))
            .parameter(fitted("beta", 0.9, 0.01, 5).meaning("transmission rate", "per day"))
            .parameter(fixed("gamma", 0.2).meaning("rate at which the exposed become infectious", "per day"))
            .parameter(fitted("delta", 0.2, 0.01, 1).meaning("rate at which the infectious are confirmed", "per day"))
            .parameter(fitted("lambda0", 0.05, 1e-3, 1).meaning("recovery rate in the long run", "per day"))
            .parameter(fitted("lambda1", 0.05, 1e-3, 1).meaning("how fast the recovery rate rises", "per day"))
            .parameter(fitted("kappa0", 0.02, 1e-4, 0.2).meaning("death rate at the start", "per day"))
            .parameter(fitted("kappa1", 0.05, 1e-4, 1).meaning("how fast the death rate falls", "per day"))
            .parameter(fitted("hidden", 1, 0.01, 100).meaning("starting E, and starting I, per active case", ""))
            .plugin(Description.of("gpcp", "A generalised SEIR model with protection, quarantine and changing rates.")
                    .details("""
                            The susceptible (S) are protected (P) or exposed (E), become infectious (I), are \
                            confirmed and quarantined (Q), and recover (R) or die (D). Any rate, lambda and kappa \
                            included, can be replaced by an expression of time or of a signal such as temperature. \
                            gamma is fixed because the data cannot tell it from delta.""")
                    .citation("Huang et al. (2020), as given by Yu et al., Nonlinear Dynamics 106 (2021),"
                            + " doi:10.1007/s11071-021-06520-1"));

    @Override
    public List<Plugin<Model>> models() {
        return List.of(GPCP);
    }
}
