package org.epiloom.models.rlim;

import static org.epiloom.api.fit.Parameter.fitted;
import static org.epiloom.api.fit.Parameter.fixed;

import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;

/** RLIM's equations 11 to 15. The paper prints D' = κ R, which creates people: deaths come from I. */
final class RlimDelay {
    static final Plugin<Model> PLUGIN = FlowModel.compartments("S", "E", "I", "R", "D")
            .flow("infection", "S", "E", "beta * I / N")
            .flow("onset", "E", "I", "gamma")
            .totalFlow("reinfection", "R", "I", "omega * delay(R, tau)")
            .flow("recovery", "I", "R", "lambda")
            .flow("death", "I", "D", "kappa")
            .infections("infection", "reinfection")
            .observe("cases", "onset + reinfection")
            .observe("reinfections", "reinfection")
            .observe("recoveries", "recovery")
            .observe("deaths", "death")
            .observe("active", "I")
            .initial("I", "reported(active)")
            .initial("R", "reported(recoveries)")
            .initial("D", "reported(deaths)")
            // With nobody infected there could never be a case; with too many, S would be negative.
            .initial("E", "min(hidden * max(I, 1), max(N - I - R - D, 0))")
            .rest("S")
            .past("R", "recoveries")
            .parameter(fitted("beta", 0.1, 1e-3, 3).meaning("transmission rate", "per day"))
            .parameter(fixed("gamma", 0.2).meaning("rate at which the exposed fall ill", "per day"))
            .parameter(fitted("lambda", 0.07, 1e-3, 1).meaning("recovery rate", "per day"))
            .parameter(fitted("kappa", 1e-3, 1e-6, 0.1).meaning("death rate", "per day"))
            .parameter(fitted("omega", 1e-3, 1e-6, 1).meaning("reinfection rate of all who had recovered", "per day"))
            .parameter(fixed("tau", 14).meaning("delay from recovery to reinfection", "days"))
            .parameter(fitted("hidden", 0.5, 0.01, 20).meaning("starting E per active case", ""))
            .plugin(Description.of("rlim-delay", "An SEIRD model in which the recovered fall ill again after a delay.")
                    .details("""
                            The RLIM paper's delay system. Before the first training day, R follows the reported \
                            recoveries where there are any. Here omega is a daily rate on everyone who had \
                            recovered tau days earlier, so it is far smaller than the omega of rlim.""")
                    .citation(RlimModels.CITATION));

    private RlimDelay() {}
}
