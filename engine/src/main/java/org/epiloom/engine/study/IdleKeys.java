package org.epiloom.engine.study;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.data.Period;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.plugin.Kind;

/** Warns of what a model's entry says in vain. */
record IdleKeys(FitSpecification specification, Optional<Uncertainty> uncertainty, MethodChoices entry) {
    private static final String NO_DATA = "a simulation has no data";

    boolean usesFitter() {
        return !isSimulation()
                && (specification.fitter() instanceof Filter
                        || specification.parameters().stream().anyMatch(Parameter::isFitted));
    }

    boolean usesLoss() {
        return !isSimulation()
                && specification.model() instanceof CurveModel curves
                && !curves.hasOwnObjective()
                && (!specification.loss().signals().isEmpty()
                        || !specification.emits().stream()
                                .filter(specification.setting().signals()::containsKey)
                                .allMatch(signal ->
                                        specification.reports().of(signal).declared()));
    }

    private boolean isSimulation() {
        return specification.setting().signals().isEmpty();
    }

    void warn(Collection<ObservationModel> declared, Training training) {
        if (!usesFitter()) {
            entry.ignored(Kind.FITTER.key(), isSimulation() ? NO_DATA : "it has no parameter to fit");
        }
        if (!usesLoss() && specification.model() instanceof CurveModel curves && !curves.hasOwnObjective()) {
            entry.ignored(Kind.LOSS.key(), isSimulation() ? NO_DATA : "it declares the distribution of every signal");
        }
        if (isSimulation()) {
            entry.ignored("train", NO_DATA);
            specification.parameters().stream()
                    .filter(parameter -> parameter.drift().isPresent())
                    .forEach(parameter -> entry.problems.warning(
                            position(parameter.name(), "drift"),
                            "the drift of " + parameter.name() + " has no effect: it is learned from data, and "
                                    + NO_DATA));
        }
        // train.to sets the run's origin, whatever the model.
        boolean limitsTheWindow = training.to().isEmpty() && !training.equals(Training.ALL);
        if (!isSimulation() && limitsTheWindow && !specification.model().usesTrainingWindow()) {
            entry.ignored("train", "its forecast is the same for any training window");
        }
        if (specification.setting().period() != Period.DAY
                && (declared.stream().anyMatch(ObservationModel::weekdays)
                        || (usesLoss()
                                && specification.loss().observationModel().weekdays()))) {
            entry.problems.warning(
                    specification.setting().position(), "'weekdays' has no effect: the reports are not daily");
        }
        boolean readsPriors = uncertainty.filter(Uncertainty::usesPriors).isPresent()
                || (specification.fitter() instanceof Filter filter
                        ? filter.usesPriors()
                        : specification.model() instanceof CurveModel curves && !curves.hasOwnObjective());
        for (Node.Entry parameter : readsPriors
                ? List.<Node.Entry>of()
                : entry.mapping("parameters").entries()) {
            if (parameter.value() instanceof Node.Mapping fitted
                    && fitted.find("prior").isPresent()) {
                entry.problems.warning(
                        fitted.get("prior").position(),
                        "the prior of " + parameter.key()
                                + " has no effect on this fit. For a posterior, add uncertainty: "
                                + (specification.fitter() instanceof Filter ? "particle-mcmc" : "mcmc"));
            }
        }
    }

    private Position position(String parameter, String key) {
        return entry.mapping("parameters")
                .find(parameter)
                .filter(Node.Mapping.class::isInstance)
                .flatMap(node -> node.asMapping().find(key))
                .map(Node::position)
                .orElse(specification.setting().position());
    }
}
