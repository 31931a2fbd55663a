package org.epiloom.testkit.rules;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;

/** The model through which an integrator, a fitter, a loss or an uncertainty method is tried. */
final class Probe implements PluginProvider {
    static final String ID = "testkit-probe";

    /** A model whose solution every integrator must get right: {@link #PACE} people a day arrive in X. */
    static final String STEADY = "testkit-steady";

    static final int PACE = 500;

    @Override
    public List<Plugin<Model>> models() {
        return List.of(
                FlowModel.compartments("S", "I", "R")
                        .flow("infection", "S", "I", "beta * I / N")
                        .flow("recovery", "I", "R", "gamma")
                        .observe("cases", "infection")
                        .observe("active", "I")
                        .initial("I", "max(reported(active), 1)")
                        .rest("S")
                        .parameter(Parameter.fitted("beta", 0.1, 0.02, 1))
                        .parameter(Parameter.fitted("gamma", 0.07, 0.02, 0.5))
                        .plugin(Description.of(ID, "A plain SIR model.")),
                FlowModel.compartments("S", "X")
                        .totalFlow("arrival", "S", "X", String.valueOf(PACE))
                        .rest("S")
                        .plugin(Description.of(STEADY, "A steady flow.")));
    }
}
