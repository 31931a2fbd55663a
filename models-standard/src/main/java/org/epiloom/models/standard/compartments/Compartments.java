package org.epiloom.models.standard.compartments;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problems;

/** A flow model that is written in the scenario. */
public final class Compartments {
    private static final Option<List<String>> COMPARTMENTS = Option.words(
                    "compartments", "The compartments' names, such as [S, I, R].")
            .required();
    private static final Option<Node> FLOWS = Option.tree(
                    "flows",
                    "Flows by name, each with from, to, and either rate (per person in from, per day) or total (people per day)."
                            + " A flow may also have where, becomes, stages and noise.")
            .required();
    private static final Option<Node> OBSERVE = Option.tree(
            "observe",
            "For each signal that the model predicts, a formula of flows or compartments, or its mean with the distribution, delay and weekdays of its reports.");
    private static final Option<List<String>> INFECTIONS = Option.words(
            "infections", "The flows that are new infections, for R0. By default they are inferred from the rates.");
    private static final Option<Node> OUTSIDE = Option.tree(
            "outside",
            "The compartments that are not people of the population, such as mosquitoes. Only the regions split them, unless each names its axes, as {W: [village]}.");

    private Compartments() {}

    public static Plugin<Model> plugin() {
        return Plugin.of(
                Description.of("compartments", "A compartment model of your own, declared as flows.")
                        .details(
                                "Give its starting values under initial and its parameters under parameters. It is compiled, and"
                                        + " works with every integrator, fitter, loss and what-if.")
                        .options(
                                COMPARTMENTS,
                                FLOWS,
                                OBSERVE,
                                INFECTIONS,
                                OUTSIDE,
                                Stratification.GROUPS,
                                Stratification.STRATA,
                                Stratification.CONTACTS),
                Compartments::read);
    }

    private static FlowModel read(Options options) {
        Problems problems = new Problems();
        List<String> compartments = options.get(COMPARTMENTS);
        FlowModel.Builder model = FlowModel.compartments(compartments.toArray(String[]::new));
        for (Node.Entry entry : entries(options, FLOWS, problems)) {
            problems.check(() -> model.flow(FlowReader.read(entry, problems)));
        }
        for (Node.Entry entry : entries(options, OBSERVE, problems)) {
            problems.check(() -> SignalReader.addTo(model, entry, problems));
        }
        options.find(INFECTIONS).ifPresent(names -> model.infections(names.toArray(String[]::new)));
        options.find(OUTSIDE).ifPresent(given -> problems.check(() -> addOutside(model, given)));
        problems.check(() -> Stratification.read(options, compartments.size()).forEach(model::stratify));
        problems.throwIfAny();
        return model.build();
    }

    private static void addOutside(FlowModel.Builder model, Node given) {
        if (given instanceof Node.Mapping split) {
            split.entries()
                    .forEach(entry -> model.outside(
                            entry.key(), FlowReader.words(entry.value()).toArray(String[]::new)));
        } else {
            FlowReader.words(given).forEach(model::outside);
        }
    }

    private static List<Node.Entry> entries(Options options, Option<Node> option, Problems problems) {
        return options.find(option)
                .flatMap(node -> problems.attempt(node::asMapping))
                .orElse(Node.Mapping.EMPTY)
                .entries();
    }
}
