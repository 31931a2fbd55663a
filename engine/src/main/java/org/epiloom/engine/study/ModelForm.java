package org.epiloom.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Model;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.engine.flow.print.Equations;
import org.epiloom.engine.observation.ObservationPlan;
import org.epiloom.engine.parameter.LocalName;
import org.epiloom.engine.plugin.Chosen;

/** How one form of model is read from a scenario. {@link MethodsModule} binds the forms, and a model gets the first that takes it. */
interface ModelForm {
    boolean takes(Model model);

    /** Lays the entry's parameters and starting values over the model, or throws {@link InvalidInputException}. */
    Prepared prepare(Chosen<Model> chosen, ModelSetting setting, MethodChoices entry);

    /**
     * A model whose parameters are known, and that waits for the plan of its reports.
     *
     * @param changeable the parameters that a what-if can change
     * @param startOnly those that only set starting values
     * @param reports what the model itself says of how each signal is reported
     */
    record Prepared(
            List<Parameter> parameters,
            Map<String, LocalName> local,
            List<String> changeable,
            Set<String> startOnly,
            Map<String, Double> initial,
            List<String> needs,
            List<String> emits,
            Map<String, ObservationModel> reports,
            Optional<Equations> equations,
            Function<ObservationPlan, Model> finish) {

        boolean drifts() {
            return parameters.stream().anyMatch(parameter -> parameter.drift().isPresent());
        }
    }
}
