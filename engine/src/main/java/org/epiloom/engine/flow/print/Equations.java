package org.epiloom.engine.flow.print;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.option.Position;
import org.epiloom.engine.flow.declare.Declaration;

/**
 * A flow model as a reader sees it, in {@code describe} and in the report.
 *
 * @param lines the differential equations, then the definitions and the observations, as plain text
 */
public record Equations(List<String> compartments, List<Arrow> arrows, List<String> lines) {
    /**
     * One flow of the diagram.
     *
     * @param from a compartment, or empty text for births
     * @param to a compartment, or empty text for those who leave the model
     */
    public record Arrow(String name, String from, String to) {}

    public static Equations of(Declaration declaration) {
        Map<String, StringBuilder> changes = new LinkedHashMap<>();
        declaration.compartments().forEach(name -> changes.put(name, new StringBuilder()));
        List<Arrow> arrows = new ArrayList<>();
        for (Flow flow : declaration.flows()) {
            Expression total = flow.perPerson()
                    ? new Expression.Call(
                            Operation.MULTIPLY, flow.rate(), new Expression.Name(flow.from(), Position.NONE))
                    : flow.rate();
            arrows.add(new Arrow(flow.name(), flow.from(), flow.to()));
            changes.computeIfPresent(flow.from(), (name, sum) -> sum.append(sum.isEmpty() ? "-" : " - ")
                    .append(Notation.asTerm(total)));
            changes.computeIfPresent(flow.to(), (name, sum) -> sum.append(sum.isEmpty() ? "" : " + ")
                    .append(Notation.asTerm(total)));
        }
        List<String> lines = new ArrayList<>();
        changes.forEach((name, sum) -> lines.add(name + "' = " + (sum.isEmpty() ? "0" : sum)));
        declaration
                .definitions()
                .forEach((name, quantity) -> lines.add(
                        quantity.caption().isEmpty()
                                ? name + " = " + Notation.of(quantity.formulas().get(0))
                                : name + ": " + quantity.caption()));
        declaration
                .observations()
                .forEach(observed -> lines.add(observed.signal() + " = " + Notation.of(observed.formula())));
        return new Equations(declaration.compartments(), List.copyOf(arrows), List.copyOf(lines));
    }
}
