package org.epiloom.engine.study;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Checks that a model can answer the scenario's question with the scenario's data. */
record Suitability(Setting setting, MethodChoices entry) {
    void check(Model model, List<String> needs, List<String> emits, Optional<Loss> loss) {
        boolean simulation = setting.signals().isEmpty();
        if (simulation && !(model instanceof CurveModel || model instanceof FlowModel)) {
            error("needs data, and the scenario has none");
        }
        for (String signal : needs) {
            if (!setting.signals().containsKey(signal)) {
                error("needs the signal '" + signal + "', but "
                        + (simulation
                                ? "the scenario has no data"
                                : "the data has only "
                                        + String.join(", ", setting.signals().keySet())
                                        + ". Add it under data.signals"));
            }
        }
        if (!simulation && !emits.contains(setting.target())) {
            error("does not predict the target '" + setting.target() + "'"
                    + (emits.isEmpty() ? "" : ", only " + String.join(", ", emits))
                    + (model instanceof FlowModel
                            ? ". A model of your own says what it predicts under 'observe'"
                            : ""));
        }
        Optional<Node> ownLoss = entry.own("loss");
        if (model instanceof FlowModel || (model instanceof CurveModel curves && !curves.hasOwnObjective())) {
            loss.filter(chosen -> !simulation).ifPresent(chosen -> checkSignals(chosen.signals(), emits, ownLoss));
        } else if (ownLoss.isPresent()) {
            entry.problems.error(
                    ownLoss.get().position(),
                    "the model '" + setting.name() + "' has an objective of its own, and takes no loss");
        }
    }

    /** A scenario's default loss may name signals that only some of its models predict. */
    private void checkSignals(List<String> compared, List<String> emits, Optional<Node> ownLoss) {
        Position position = ownLoss.map(Node::position).orElse(setting.position());
        for (String signal : compared) {
            if (!setting.signals().containsKey(signal)) {
                entry.problems.error(
                        position,
                        "in the loss: "
                                + Problems.unknown(
                                        "signal", signal, setting.signals().keySet()));
            } else if (!emits.contains(signal) && (ownLoss.isPresent() || Collections.disjoint(compared, emits))) {
                entry.problems.error(
                        position,
                        "the loss compares '" + signal + "', but '" + setting.name() + "' predicts only "
                                + String.join(", ", emits));
            }
        }
    }

    private void error(String complaint) {
        entry.problems.error(setting.position(), "the model '" + setting.name() + "' " + complaint);
    }
}
