package org.epiloom.models.standard.compartments;

import static org.epiloom.api.fit.Parameter.fitted;
import static org.epiloom.api.fit.Parameter.fixed;

import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;

/** SIR and SEIR. Without groups, {@code mixed(I)} is I / N. */
public final class Classics {
    private static final String CITATION =
            "Kermack and McKendrick (1927), A contribution to the mathematical theory of epidemics."
                    + " Proceedings of the Royal Society A 115, 700-721.";

    private Classics() {}

    public static Plugin<Model> sir() {
        return plugin(
                FlowModel.compartments("S", "I", "R")
                        .flow("infection", "S", "I", "beta * mixed(I)")
                        .observe("cases", "infection"),
                Description.of("sir", "The classic model: susceptible, infectious, removed."));
    }

    public static Plugin<Model> seir() {
        return plugin(
                FlowModel.compartments("S", "E", "I", "R")
                        .flow("infection", "S", "E", "beta * mixed(I)")
                        .flow("onset", "E", "I", "sigma")
                        .observe("cases", "onset")
                        .initial(
                                "E",
                                "min(hidden * reported(active), max(N - reported(active) - reported(recoveries) - reported(deaths), 0))")
                        .parameter(
                                fixed("sigma", 0.2).meaning("rate at which the exposed become infectious", "per day"))
                        .parameter(fitted("hidden", 0.5, 0.01, 20).meaning("starting E per active case", "")),
                Description.of("seir", "SIR with a latent stage, in which the exposed are not yet infectious."));
    }

    private static Plugin<Model> plugin(FlowModel.Builder beginning, Description.Builder description) {
        beginning
                .flow("recovery", "I", "R", "gamma")
                .observe("recoveries", "recovery")
                .observe("active", "I")
                .initial("I", "max(reported(active), 1)")
                .initial("R", "reported(recoveries) + reported(deaths)")
                .rest("S")
                .parameter(fitted("beta", 0.3, 1e-3, 10)
                        .meaning("transmission rate; with contacts, the chance per contact", "per day"))
                .parameter(fitted("gamma", 0.1, 0.01, 2).meaning("recovery rate", "per day"));
        FlowModel model = beginning.build();
        description
                .details(
                        "I and R start from the data on the first training day, or from one infectious person in a simulation.")
                .citation(CITATION)
                .options(Stratification.GROUPS, Stratification.STRATA, Stratification.CONTACTS);
        return beginning.plugin(description, options -> {
            FlowModel.Builder stratified = model.toBuilder();
            Stratification.read(options, model.compartments().size()).forEach(stratified::stratify);
            return stratified.build();
        });
    }
}
