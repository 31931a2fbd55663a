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
        Scope scope,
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
            momentOfNoLength(flow);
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
        if (flow.sources().size() == 1
                && scope.isCompartment(source)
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
        if (flow.perPerson()
                && !scope.isOutside(flow.from())
                && perDay >= ABSURD_PER_DAY
                && dependence.isProductOfNames(flow.rate())) {
            model.compartments().stream()
                    .filter(other -> !other.equals(flow.from())
                            && !scope.isOutside(other)
                            && dependence.hasFactor(flow.rate(), other))
                    .findFirst()
                    .ifPresent(other -> warn(
                            flow.position(),
                            "the rate of '" + flow.name() + "' grows with the number in " + other
                                    + ", not with their share of the population. Did you mean " + other + " / N?"));
        }
    }

    private void momentOfNoLength(Flow flow) {
        if (dependence.asksForAMoment(flow.rate())) {
            warn(
                    flow.position(),
                    "'" + flow.name()
                            + "' asks whether t equals a value, which holds for no time at all. For the whole of day 10, write (t > 9) * (t < 10)");
        }
    }

    private void misspeltSignal(Formula observed) {
        Set<String> unmodelled = new TreeSet<>(setting.signals().keySet());
        model.observations().forEach(other -> unmodelled.remove(other.name()));
        if (!observed.position().file().isEmpty()
                && scope.reported(observed.name()).isEmpty()) {
            Problems.nearest(observed.name(), unmodelled)
                    .ifPresent(signal -> warn(
                            observed.position(),
                            "the data has no '" + observed.name()
                                    + "', so the model is not fitted to it. Did you mean '" + signal + "'?"));
        }
    }

    private void warn(Position position, String message) {
        problems.warning(position, message);
    }
}
