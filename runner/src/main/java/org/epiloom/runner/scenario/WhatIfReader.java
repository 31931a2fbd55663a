package org.epiloom.runner.scenario;

import com.google.common.collect.Lists;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.fit.DeclaredModel;
import org.epiloom.engine.parameter.ParameterReader;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/** Reads {@code what_if}, and checks that each change can change something. */
public final class WhatIfReader {
    /** The keys of one change. */
    public static final List<String> KEYS = List.of("parameter", "multiply", "set", "from", "to");

    private static final int MOST_IN_A_SWEEP = 1000;

    private final Problems problems;
    private final List<WhatIf> whatIfs = new ArrayList<>();
    private final List<Written> changes = new ArrayList<>();

    /**
     * One change as it was written.
     *
     * @param labels how each of its values was written, if they were a list
     */
    private record Written(Node parameter, Position position, List<WhatIf.Change> values, List<String> labels) {
        WhatIf.Change first() {
            return values.get(0);
        }
    }

    WhatIfReader(Node.Mapping scenario, Problems problems) {
        this.problems = problems;
        for (Node.Entry entry : Keys.read(scenario, "what_if", Node::asMapping, problems)
                .orElse(Node.Mapping.EMPTY)
                .entries()) {
            if (entry.value().asList().isEmpty()) {
                problems.error(entry.position(), "the what-if '" + entry.key() + "' changes nothing");
            }
            List<Written> own = entry.value().asList().stream()
                    .flatMap(node -> problems.attempt(() -> change(node.asMapping())).stream())
                    .toList();
            changes.addAll(own);
            problems.check(() -> sweep(entry, own));
        }
    }

    /** Lists make a what-if of each combination of their values. */
    private void sweep(Node.Entry entry, List<Written> own) {
        if (own.stream().mapToDouble(change -> change.values().size()).reduce(1, (a, b) -> a * b) > MOST_IN_A_SWEEP) {
            throw new InvalidInputException(
                    entry.position(),
                    "the lists of '" + entry.key() + "' make more than the limit of " + MOST_IN_A_SWEEP + " what-ifs");
        }
        for (List<Integer> picks : Lists.cartesianProduct(own.stream()
                .map(change ->
                        IntStream.range(0, change.values().size()).boxed().toList())
                .toList())) {
            String label = IntStream.range(0, own.size())
                    .filter(i -> !own.get(i).labels().isEmpty())
                    .mapToObj(i -> own.get(i).labels().get(picks.get(i)))
                    .collect(Collectors.joining(","));
            String name = label.isEmpty() ? entry.key() : entry.key() + "[" + label + "]";
            if (whatIfs.stream().anyMatch(other -> other.name().equals(name))) {
                throw new InvalidInputException(entry.position(), "two what-ifs are called '" + name + "'");
            }
            whatIfs.add(new WhatIf(
                    name,
                    IntStream.range(0, own.size())
                            .mapToObj(i -> own.get(i).values().get(picks.get(i)))
                            .toList()));
        }
    }

    List<WhatIf> all() {
        return whatIfs;
    }

    void check(List<ConfiguredModel> models) {
        Set<String> changeable = models.stream()
                .flatMap(model -> model.changeable().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        for (Written change : changes) {
            String name = change.parameter().asText();
            List<ConfiguredModel> reached = models.stream()
                    .filter(model -> model.changeable().contains(name))
                    .toList();
            List<ConfiguredModel> deaf = models.stream()
                    .filter(model -> !reached.contains(model)
                            && model.specification().parameters().stream()
                                    .anyMatch(parameter -> parameter.name().equals(name)))
                    .toList();
            if (reached.isEmpty()) {
                problems.error(
                        change.parameter().position(),
                        !deaf.isEmpty()
                                ? doesNotFollow(deaf.get(0), name)
                                : "no compartment model has this " + Problems.unknown("parameter", name, changeable)
                                        + (name.contains("[")
                                                ? ". To change one group's, first give the parameter a list with a value for each group"
                                                : ""));
            } else {
                deaf.forEach(model -> problems.warning(change.parameter().position(), doesNotFollow(model, name)));
                checkEffect(change, reached);
                reached.forEach(model -> checkValues(change, model));
            }
        }
    }

    private static String doesNotFollow(ConfiguredModel model, String parameter) {
        return "the model '" + model.name() + "' has " + parameter + ", but cannot follow a what-if on it";
    }

    private void checkEffect(Written change, List<ConfiguredModel> reached) {
        String name = change.parameter().asText();
        boolean fromTheBeginning = change.first().from().equals(LocalDate.MIN);
        if (reached.stream()
                .allMatch(model -> model.startOnly().contains(name)
                        && (!fromTheBeginning || model.specification().fitter() instanceof Filter))) {
            problems.error(
                    change.position(),
                    "this changes nothing: " + name + " only sets a starting value"
                            + (fromTheBeginning
                                    ? ", and a filter's what-ifs run on from the origin"
                                    : ". Leave 'from' out, so that the change holds from the beginning"));
        }
        if (change.values().stream().allMatch(one -> one.value().isEmpty() && one.factor() == 1)) {
            problems.warning(change.position(), "this changes nothing: it multiplies " + name + " by 1");
        }
        boolean zero = reached.stream().allMatch(model -> model.specification().parameters().stream()
                .anyMatch(
                        parameter -> parameter.name().equals(name) && !parameter.isFitted() && parameter.value() == 0));
        if (zero
                && changes.stream()
                        .noneMatch(other -> other.first().parameter().equals(name)
                                && other.first().value().isPresent())) {
            problems.error(
                    change.position(),
                    "this changes nothing: " + name + " is 0, and so is any multiple of it. Use 'set'");
        }
    }

    /** A model in Java may refuse some values, and is changed by factors alone. */
    private void checkValues(Written change, ConfiguredModel model) {
        if (!(model.specification().model() instanceof CurveModel curves) || curves instanceof DeclaredModel) {
            return;
        }
        for (Parameter parameter : model.specification().parameters()) {
            if (parameter.name().equals(change.first().parameter())) {
                change.values().stream()
                        .flatMapToDouble(one -> one.value().stream())
                        .mapToObj(value -> curves.objectionTo(parameter.fixedAt(value)))
                        .flatMap(Optional::stream)
                        .findFirst()
                        .ifPresent(objection -> problems.error(change.position(), objection));
                if (change.first().value().isPresent() && !parameter.isFitted() && parameter.value() == 0) {
                    problems.error(
                            change.position(),
                            "the model '" + model.name() + "' can only multiply " + parameter.name()
                                    + ", which is 0. Give it the other value, and let the what-if set it to 0");
                }
            }
        }
    }

    /** Warns of changes with days on which they cannot act. */
    void checkDays(Study study) {
        LocalDate origin = study.lastOrigin();
        LocalDate last = study.question().period().plus(origin, study.question().horizon());
        for (Written written : changes) {
            WhatIf.Change change = written.first();
            List<ConfiguredModel> reached = study.models().stream()
                    .filter(model -> model.changeable().contains(change.parameter()))
                    .toList();
            LocalDate first = reached.stream()
                    .map(model -> model.specification().start().orElseGet(() -> study.windowStart(model, origin)))
                    .min(LocalDate::compareTo)
                    .orElse(origin);
            if (change.from().isAfter(last) || change.to().isBefore(first)) {
                problems.warning(
                        written.position(), "this changes nothing: the models run from " + first + " to " + last);
            } else if (!change.from().isAfter(origin) && !study.question().isSimulation()) {
                reached.stream()
                        .filter(model -> model.specification().fitter() instanceof Filter)
                        .forEach(model -> problems.warning(
                                written.position(),
                                (change.to().isAfter(origin)
                                                ? "this acts only from " + origin.plusDays(1)
                                                : "this changes nothing")
                                        + " in '" + model.name() + "': a filter's what-ifs run on from the origin, "
                                        + origin));
            }
        }
    }

    private Written change(Node.Mapping given) {
        given.allowOnly(KEYS, problems);
        LocalDate from = given.find("from").map(Node::asDate).orElse(LocalDate.MIN);
        LocalDate to = given.find("to").map(Node::asDate).orElse(LocalDate.MAX);
        if (from.isAfter(to)) {
            throw new InvalidInputException(
                    given.position(), "this change ends on " + to + ", before it starts on " + from);
        }
        boolean sets = given.find("set").isPresent();
        if (sets == given.find("multiply").isPresent()) {
            throw new InvalidInputException(given.position(), "a change needs exactly one of 'multiply' and 'set'");
        }
        Node values = given.get(sets ? "set" : "multiply");
        if (values.asList().isEmpty()) {
            throw new InvalidInputException(values.position(), "list at least one value");
        }
        String parameter = given.get("parameter").asText();
        return new Written(
                given.get("parameter"),
                given.position(),
                values.asList().stream()
                        .map(node -> {
                            double value = ParameterReader.constant(node);
                            if (value < 0 && !sets) {
                                throw new InvalidInputException(given.position(), "'multiply' cannot be below zero");
                            }
                            return sets
                                    ? new WhatIf.Change(parameter, 1, from, to, OptionalDouble.of(value))
                                    : new WhatIf.Change(parameter, value, from, to);
                        })
                        .toList(),
                values instanceof Node.Sequence
                        ? values.asList().stream().map(Node::asText).toList()
                        : List.of());
    }
}
