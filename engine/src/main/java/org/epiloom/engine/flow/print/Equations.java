package org.epiloom.engine.flow.print;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.option.Position;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.flow.strata.Strata;

/**
 * A flow model as a reader sees it, in {@code describe} and in the report.
 *
 * @param lines the differential equations, then the strata, the definitions and the observations, as plain text
 */
public record Equations(List<String> compartments, List<Arrow> arrows, List<String> lines) {
    private static final int LEVELS_LISTED = 12;

    /**
     * One flow of the diagram. One that only moves people between levels has none.
     *
     * @param from a compartment, or empty text for births
     * @param to a compartment, or empty text for those who leave the model
     */
    public record Arrow(String name, String from, String to) {}

    public static Equations of(Declaration declaration) {
        Map<String, StringBuilder> changes = new LinkedHashMap<>();
        declaration.compartments().forEach(name -> changes.put(name, new StringBuilder()));
        List<Arrow> arrows = new ArrayList<>();
        List<String> explained = new ArrayList<>();
        for (Flow flow : declaration.flows()) {
            boolean plain = flow.where().isEmpty()
                    && flow.becomes().isEmpty()
                    && flow.stages() == 1
                    && (flow.perPerson() || flow.sources().size() <= 1);
            if (!plain || flow.noise().isPresent()) {
                explained.add(explain(flow));
            }
            for (String from : flow.sources().isEmpty() ? List.of("") : flow.sources()) {
                String to = flow.to().isEmpty() && !flow.becomes().isEmpty() ? from : flow.to();
                String term = !plain
                        ? flow.name()
                        : Notation.asTerm(
                                flow.perPerson()
                                        ? new Expression.Call(
                                                Operation.MULTIPLY,
                                                flow.rate(),
                                                new Expression.Name(from, Position.NONE))
                                        : flow.rate());
                if (to.equals(from)) {
                    changes.computeIfPresent(to, (name, sum) -> sum.append(sum.isEmpty() ? "net " : " + net ")
                            .append(term));
                } else {
                    arrows.add(new Arrow(flow.name(), from, to));
                    changes.computeIfPresent(from, (name, sum) -> sum.append(sum.isEmpty() ? "-" : " - ")
                            .append(term));
                    changes.computeIfPresent(
                            to,
                            (name, sum) -> !plain && !from.equals(flow.from())
                                    ? sum
                                    : sum.append(sum.isEmpty() ? "" : " + ").append(term));
                }
            }
        }
        List<String> lines = new ArrayList<>();
        changes.forEach((name, sum) -> lines.add(name + "' = " + (sum.isEmpty() ? "0" : sum)));
        lines.addAll(explained);
        declaration.strata().axes().forEach(axis -> lines.add(axis.name() + ": " + levels(axis)));
        declaration
                .scope()
                .definitions()
                .forEach((name, quantity) -> lines.add(
                        quantity.caption().isEmpty()
                                ? name + " = " + Notation.of(quantity.formulas().get(0))
                                : name + ": " + quantity.caption()));
        declaration
                .observations()
                .forEach(observed ->
                        lines.add(observed.signal() + " = " + Notation.of(observed.formula()) + reports(observed)));
        return new Equations(declaration.compartments(), List.copyOf(arrows), List.copyOf(lines));
    }

    private static String explain(Flow flow) {
        StringBuilder text = new StringBuilder(flow.name() + ": " + Notation.of(flow.rate())
                + (flow.perPerson() ? " per person a day" : " people a day"));
        flow.where()
                .forEach((axis, levels) ->
                        text.append(", where ").append(axis).append(" is ").append(String.join(" or ", levels)));
        flow.becomes()
                .forEach((axis, level) ->
                        text.append(", and ").append(axis).append(" becomes ").append(level));
        text.append(flow.stages() > 1 ? ", in " + flow.stages() + " stages" : "");
        flow.noise().ifPresent(sd -> text.append(", with gamma noise of sd ").append(Notation.of(sd)));
        return text.toString();
    }

    private static String levels(Strata.Dimension axis) {
        return axis.isRegions()
                ? "the scenario's regions"
                : axis.levels().size() > LEVELS_LISTED
                        ? axis.levels().size() + " levels"
                        : String.join(", ", axis.levels());
    }

    private static String reports(Observation observed) {
        ObservationModel model = observed.model();
        return (observed.kind() == Observation.Kind.INCREASE ? ", as its rise" : "")
                + (model.delay().arguments().isEmpty()
                        ? ""
                        : model.delay().arguments().stream()
                                .map(Notation::of)
                                .collect(Collectors.joining(
                                        ", ",
                                        ", delayed by "
                                                + model.delay().form().name().toLowerCase(Locale.ROOT) + "(",
                                        ")")))
                + (model.weekdays() ? ", by weekday" : "")
                + model.distribution()
                        .map(family -> ", reported as " + family.key()
                                + model.spread()
                                        .map(spread -> "(" + Notation.of(spread) + ")")
                                        .orElse(""))
                        .orElse("");
    }
}
