package org.epiloom.engine.flow.declare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.declare.Namespace.Meaning;
import org.epiloom.engine.flow.strata.Strata;
import org.jspecify.annotations.Nullable;

/** Follows every name in a model's formulas, to find the unknown, the misplaced and the circular ones. */
final class References {
    /** Where a formula stands, which limits what it may name. */
    enum Place {
        RATE,
        OBSERVATION,
        START,
        /** What must stay the same through a run: the length of a delay, or the size of a noise. */
        LAG
    }

    private static final int DEEPEST = 1500;

    private final Scope scope;
    private final ParameterOverrides draft;
    private final Namespace names;
    private final Setting setting;
    private final Problems problems;
    private final Set<String> used = new HashSet<>();
    private final Set<String> running = new HashSet<>();
    private final Set<String> signals = new TreeSet<>();
    private final Set<String> finished = new HashSet<>();
    private final List<String> path = new ArrayList<>();
    private boolean population;
    private final Set<String> delayed = new LinkedHashSet<>();
    private boolean circular;
    private int depth;

    References(Scope scope, ParameterOverrides draft, Namespace names, Setting setting, Problems problems) {
        this.scope = scope;
        this.draft = draft;
        this.names = names;
        this.setting = setting;
        this.problems = problems;
    }

    boolean isUsed(String name) {
        return used.contains(name);
    }

    Declaration.Needs needs() {
        return new Declaration.Needs(
                List.copyOf(signals),
                population || !draft.rest.isEmpty() || scope.strata().regions() != Strata.SCALAR,
                List.copyOf(delayed));
    }

    /** Returns the names that only starting values use. */
    Set<String> startOnly() {
        return used.stream().filter(name -> !running.contains(name)).collect(Collectors.toSet());
    }

    boolean foundCircle() {
        return circular;
    }

    void follow(Expression formula, Place place) {
        if (++depth > DEEPEST) {
            throw new InvalidInputException(
                    setting.position(),
                    "with its parameters written out, a formula passes the limit of " + DEEPEST
                            + " operations in a row");
        }
        if (formula instanceof Expression.Name name) {
            follow(name, place);
        } else if (formula instanceof Expression.Call call && call.operation().isPure()) {
            for (Expression argument : call.arguments()) {
                follow(argument, place);
            }
        } else if (formula instanceof Expression.Call call) {
            followSpecial(call, place);
        }
        depth--;
    }

    void followStart(String compartment, Position position) {
        if (compartment.equals(draft.rest)) {
            once(compartment, Place.START, position, () -> scope.compartments().stream()
                    .filter(other -> !other.equals(compartment) && !scope.isOutside(other))
                    .forEach(other -> followStart(other, position)));
        } else {
            expand(compartment, draft.starts.get(compartment), Place.START);
        }
    }

    private void follow(Expression.Name name, Place place) {
        String text = name.name();
        Meaning meaning = names.find(text).orElse(null);
        used.add(text);
        if (place != Place.START) {
            running.add(text);
        }
        population |= text.equals(Symbols.POPULATION) || text.equals(Symbols.GROUP_POPULATION);
        boolean varies = text.equals(Symbols.TIME)
                || text.equals(Symbols.NOW)
                || (text.equals(Symbols.WEEKDAY) && meaning == Meaning.SYMBOL)
                || (meaning != Meaning.PARAMETER && meaning != Meaning.SYMBOL);
        if (meaning == null) {
            error(name, Problems.unknown("name", text, names.names()));
        } else if (place == Place.LAG && varies) {
            error(
                    name,
                    "the length of a delay must stay the same through a run, and so must a noise: give a number or a plain parameter");
        } else if (meaning == Meaning.FLOW && place != Place.OBSERVATION) {
            error(
                    name,
                    "the flow '" + text
                            + "' can be named only under observe or in delay(). To use its rate twice, make that a parameter");
        } else if (meaning == Meaning.SIGNAL) {
            need(text);
        } else if (meaning == Meaning.PARAMETER) {
            expand(text, draft.definitions.get(text), place);
        } else if (meaning == Meaning.COMPARTMENT && place == Place.START) {
            followStart(text, name.position());
        }
    }

    private void followSpecial(Expression.Call call, Place place) {
        Operation function = call.operation();
        Expression subject = call.arguments().get(0);
        if (function == Operation.REPORTED) {
            Expression.Name signal = plainName(call, 0);
            if (!Scope.ESTIMATED.contains(signal.name())
                    && scope.reported(signal.name()).isEmpty()) {
                error(
                        signal,
                        "in reported(): "
                                + Problems.unknown(
                                        "signal",
                                        signal.name(),
                                        setting.signals().keySet()));
            }
        } else if ((function == Operation.DELAY || function == Operation.MIXED)
                && (place == Place.START || place == Place.LAG)) {
            problems.error(
                    subject instanceof Expression.Name name ? name.position() : Position.NONE,
                    function.symbol() + "() cannot stand in "
                            + (place == Place.START ? "a starting value" : "the length of a delay"));
        } else if (function == Operation.DELAY) {
            followDelayed(plainName(call, 0));
            follow(call.arguments().get(1), Place.LAG);
        } else {
            population |= function == Operation.MIXED;
            follow(subject, place);
            if (function == Operation.SUM_OVER && !scope.strata().names().contains(Symbols.named(call, 1))) {
                error(
                        plainName(call, 1),
                        "in sum(): "
                                + Problems.unknown(
                                        "axis",
                                        Symbols.named(call, 1),
                                        scope.strata().names()));
            }
        }
    }

    private void followDelayed(Expression.Name subject) {
        Meaning meaning = names.find(subject.name()).orElse(Meaning.SYMBOL);
        if (meaning == Meaning.SIGNAL) {
            need(subject.name());
        } else if (meaning == Meaning.COMPARTMENT || meaning == Meaning.FLOW) {
            delayed.add(subject.name());
        } else {
            error(
                    subject,
                    "in delay(): "
                            + Problems.unknown(
                                    "compartment or flow",
                                    subject.name(),
                                    Stream.concat(
                                                    scope.compartments().stream(),
                                                    scope.flows().stream().map(Flow::name))
                                            .toList()));
        }
    }

    private void need(String signal) {
        signals.addAll(scope.strata()
                .labels(signal, scope.signalShape(signal) & ~scope.strata().regions()));
    }

    private static Expression.Name plainName(Expression.Call call, int argument) {
        if (call.arguments().get(argument) instanceof Expression.Name name) {
            return name;
        }
        throw new InvalidInputException(Position.NONE, call.operation().symbol() + " takes a plain name");
    }

    private void expand(String name, @Nullable Quantity quantity, Place place) {
        if (quantity != null) {
            once(name, place, quantity.position(), () -> quantity.formulas()
                    .forEach(formula -> follow(formula, place)));
        }
    }

    private void once(String name, Place place, Position position, Runnable visit) {
        if (path.contains(name)) {
            circular = true;
            List<String> circle = path.subList(path.indexOf(name), path.size());
            problems.error(
                    position,
                    "the definition is circular: " + String.join(" -> ", circle) + " -> " + name
                            + (circle.size() == 1
                                    ? ". Give the constant part a name of its own, such as " + name + "0"
                                    : ""));
        } else if (finished.add(place + " " + name)) {
            path.add(name);
            visit.run();
            path.remove(path.size() - 1);
        }
    }

    private void error(Expression.Name name, String message) {
        problems.error(name.position(), message);
    }
}
