package org.epiloom.engine.flow.declare;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Groups;

/**
 * A sound flow model: every name means one thing, nothing is circular, and everything is used.
 *
 * @param parameters the parameters that are numbers
 * @param definitions the parameters that are formulas
 * @param starts the starting values by compartment, less the one that takes the rest
 * @param rest the compartment that starts with everyone else, or empty text
 * @param pasts by compartment, the signal whose totals are its past
 */
public record Declaration(
        List<String> compartments,
        List<Flow> flows,
        Groups groups,
        List<Parameter> parameters,
        Map<String, Quantity> definitions,
        Map<String, Quantity> starts,
        String rest,
        List<Observation> observations,
        Map<String, String> pasts,
        Transmission transmission,
        Needs needs) {
    /**
     * An emitted signal.
     *
     * @param isCount whether each day's value is added up over a period, as opposed to read at its end
     */
    public record Observation(String signal, Expression formula, boolean isCount) {}

    /** What the formulas ask of the data and of the integrator. */
    public record Needs(List<String> signals, boolean population, boolean delays) {}

    /** Returns the names that a what-if can multiply. */
    public List<String> changeable() {
        return Stream.concat(parameters.stream().map(Parameter::name), definitions.keySet().stream())
                .toList();
    }

    public List<String> emits() {
        return observations.stream().map(Observation::signal).toList();
    }
}
