package org.epiloom.engine.flow.declare;

import java.util.Set;
import java.util.TreeSet;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Formula;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Warns of what a model may say, but that is usually a slip. */
record Pitfalls(
        FlowModel model,
        ParameterOverrides draft,
        Dependence dependence,
        Setting setting,
        double population,
        Problems problems) {
    /** No disease passes from one person to this many in a day, as it would at a rate meant for shares. */
    private static final double ABSURD_PER_DAY = 100;

    void warn() {
        for (Flow flow : model.flows()) {
            sourceCountedTwice(flow);
            emptySource(flow);
            notDividedByPopulation(flow);
            wholePopulationInGroup(flow);
        }
        model.observations().forEach(this::misspeltSignal);
    }

    private void sourceCountedTwice(Flow flow) {
        if (flow.perPerson() && dependence.hasFactor(flow.rate(), flow.from())) {
            warn(
                    flow.position(),
                    "the rate of '" + flow.name() + "' has " + flow.from()
                            + " as a factor, but a rate is per person in " + flow.from()
                            + " already, so it counts twice. Leave it out, or write 'total' in place of 'rate'");
        }
    }

    private void emptySource(Flow flow) {
        String source = flow.from();
        if (model.compartments().contains(source)
                && !draft.starts.containsKey(source)
                && !draft.rest.equals(source)
                && model.flows().stream().noneMatch(other -> other.to().equals(source))) {
            warn(
                    flow.position(),
                    source + " starts empty and no flow leads into it, so '" + flow.name()
                            + "' moves nobody. Fill it under initial, as in " + source + ": rest");
        }
    }

    private void notDividedByPopulation(Flow flow) {
        double perDay = draft.parameters.values().stream()
                .filter(parameter -> dependence.names(flow.rate(), parameter.name()))
                .mapToDouble(Parameter::value)
                .reduce(population, (product, factor) -> product * factor);
        if (flow.perPerson() && perDay >= ABSURD_PER_DAY && dependence.isProductOfNames(flow.rate())) {
            model.compartments().stream()
                    .filter(other -> !other.equals(flow.from()) && dependence.hasFactor(flow.rate(), other))
                    .findFirst()
                    .ifPresent(other -> warn(
                            flow.position(),
                            "the rate of '" + flow.name() + "' grows with the number in " + other
                                    + ", not with their share of the population. Did you mean " + other + " / N?"));
        }
    }

    private void wholePopulationInGroup(Flow flow) {
        if (model.groups().size() > 1
                && dependence.names(flow.rate(), Symbols.POPULATION)
                && (dependence.hasList(flow.rate())
                        || model.compartments().stream()
                                .anyMatch(compartment -> dependence.names(flow.rate(), compartment)))) {
            warn(
                    flow.position(),
                    "'" + flow.name()
                            + "' is worked out for each group, but its N is the population of all groups. Did you mean N_group, or mixed(...) for contacts?");
        }
    }

    private void misspeltSignal(Formula observed) {
        Set<String> unmodelled = new TreeSet<>(setting.signals().keySet());
        model.observations().forEach(other -> unmodelled.remove(other.name()));
        if (!observed.position().file().isEmpty() && !setting.signals().containsKey(observed.name())) {
            Problems.nearest(observed.name(), unmodelled)
                    .ifPresent(signal -> warn(
                            observed.position(),
                            "the data has no '" + observed.name()
                                    + "', so the model is not fitted to it. Did you mean '" + signal + "'?"));
        }
    }

    /** A declaration in Java has no positions of its own. */
    private void warn(Position position, String message) {
        problems.warning(position.file().isEmpty() ? setting.position() : position, message);
    }
}
