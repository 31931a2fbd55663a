package org.epiloom.models.standard.compartments;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Formula;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problems;

/** A flow model that is written in the scenario. */
public final class Compartments {
    private static final List<String> FLOW_KEYS = List.of("from", "to", "rate", "total");

    private static final Option<List<String>> COMPARTMENTS = Option.words(
                    "compartments", "The compartments' names, such as [S, I, R].")
            .required();
    private static final Option<Node> FLOWS = Option.tree(
                    "flows",
                    "Flows by name, each with from, to, and either rate (per person in from, per day) or total (people per day).")
            .required();
    private static final Option<Node> OBSERVE =
            Option.tree("observe", "A formula of flows or compartments for each signal that the model predicts.");
    private static final Option<List<String>> INFECTIONS = Option.words(
            "infections", "The flows that are new infections, for R0. By default they are inferred from the rates.");

    private Compartments() {}

    public static Plugin<Model> plugin() {
        return Plugin.of(
                Description.of("compartments", "A compartment model of your own, declared as flows.")
                        .details(
                                "Give its starting values under initial and its parameters under parameters. It is compiled, and"
                                        + " works with every integrator, fitter, loss and what-if.")
                        .options(COMPARTMENTS, FLOWS, OBSERVE, INFECTIONS, Grouping.GROUPS, Grouping.CONTACTS),
                Compartments::read);
    }

    private static FlowModel read(Options options) {
        Problems problems = new Problems();
        List<String> compartments = options.get(COMPARTMENTS);
        FlowModel.Builder model = FlowModel.compartments(compartments.toArray(String[]::new));
        for (Node.Entry entry : entries(options, FLOWS, problems)) {
            problems.attempt(() -> flow(entry, problems)).ifPresent(model::flow);
        }
        for (Node.Entry entry : entries(options, OBSERVE, problems)) {
            problems.attempt(() -> new Formula(entry.key(), formula(entry.value()), entry.position()))
                    .ifPresent(model::observe);
        }
        options.find(INFECTIONS).ifPresent(names -> model.infections(names.toArray(String[]::new)));
        problems.attempt(() -> Grouping.read(options, compartments.size())).ifPresent(model::groups);
        problems.throwIfAny();
        return model.build();
    }

    private static List<Node.Entry> entries(Options options, Option<Node> option, Problems problems) {
        return options.find(option)
                .flatMap(node -> problems.attempt(node::asMapping))
                .orElse(Node.Mapping.EMPTY)
                .entries();
    }

    private static Flow flow(Node.Entry entry, Problems problems) {
        Node.Mapping flow = entry.value().asMapping();
        flow.allowOnly(FLOW_KEYS, problems);
        boolean perPerson = flow.find("rate").isPresent();
        if (perPerson == flow.find("total").isPresent()) {
            throw new InvalidInputException(
                    entry.position(),
                    "the flow '" + entry.key()
                            + "' needs exactly one of 'rate' (per person in from, per day) and 'total' (people per day)");
        }
        return new Flow(
                entry.key(),
                flow.find("from").map(Node::asText).orElse(""),
                flow.find("to").map(Node::asText).orElse(""),
                formula(flow.get(perPerson ? "rate" : "total")),
                perPerson,
                entry.position());
    }

    private static Expression formula(Node node) {
        return Expression.parse(node.asText(), node.position());
    }
}
