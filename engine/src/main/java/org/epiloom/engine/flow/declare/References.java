package org.epiloom.engine.flow.declare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.declare.Namespace.Meaning;
import org.jspecify.annotations.Nullable;

/** Follows every name in a model's formulas, to find the unknown, the misplaced and the circular ones. */
final class References {
    /** Where a formula stands, which limits what it may name. */
    enum Place {
        RATE,
        OBSERVATION,
        START,
        LAG
    }

    private static final int DEEPEST = 1500;
    private static final List<String> ESTIMATED = List.of("active", "recoveries", "deaths");

    private final List<String> compartments;
    private final ParameterOverrides draft;
    private final Namespace names;
    private final Setting setting;
    private final Problems problems;
    private final Set<String> used = new HashSet<>();
    private final Set<String> signals = new TreeSet<>();
    private final Set<String> finished = new HashSet<>();
    private final List<String> path = new ArrayList<>();
    private boolean population;
    private boolean delays;
    private int depth;

    References(
            List<String> compartments, ParameterOverrides draft, Namespace names, Setting setting, Problems problems) {
        this.compartments = compartments;
        this.draft = draft;
        this.names = names;
        this.setting = setting;
        this.problems = problems;
    }

    boolean isUsed(String name) {
        return used.contains(name);
    }

    Declaration.Needs needs() {
        return new Declaration.Needs(List.copyOf(signals), population || !draft.rest.isEmpty(), delays);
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
            once(compartment, Place.START, position, () -> compartments.stream()
                    .filter(other -> !other.equals(compartment))
                    .forEach(other -> followStart(other, position)));
        } else {
            expand(compartment, draft.starts.get(compartment), Place.START);
        }
    }

    private void follow(Expression.Name name, Place place) {
        String text = name.name();
        Meaning meaning = names.find(text).orElse(null);
        used.add(text);
        population |= text.equals(Symbols.POPULATION) || text.equals(Symbols.GROUP_POPULATION);
        boolean varies = text.equals(Symbols.TIME)
                || text.equals(Symbols.TODAY)
                || (meaning != Meaning.PARAMETER && meaning != Meaning.SYMBOL);
        if (meaning == null) {
            error(name, Problems.unknown("name", text, names.names()));
        } else if (place == Place.LAG && varies) {
            error(name, "the length of a delay must stay the same through a run: give a number or a plain parameter");
        } else if (meaning == Meaning.FLOW && place != Place.OBSERVATION) {
            error(
                    name,
                    "the flow '" + text
                            + "' can be named only under observe. To use its rate twice, make that a parameter");
        } else if (meaning == Meaning.SIGNAL) {
            signals.add(text);
        } else if (meaning == Meaning.PARAMETER) {
            expand(text, draft.definitions.get(text), place);
        } else if (meaning == Meaning.COMPARTMENT && place == Place.START) {
            followStart(text, name.position());
        }
    }

    private void followSpecial(Expression.Call call, Place place) {
        String function = call.operation().symbol();
        if (!(call.arguments().get(0) instanceof Expression.Name subject)) {
            throw new InvalidInputException(setting.position(), function + " takes a plain name");
        }
        if (call.operation() == Operation.REPORTED) {
            if (!ESTIMATED.contains(subject.name()) && !setting.signals().containsKey(subject.name())) {
                error(
                        subject,
                        "in reported(): "
                                + Problems.unknown(
                                        "signal",
                                        subject.name(),
                                        setting.signals().keySet()));
            }
            return;
        }
        boolean isDelay = call.operation() == Operation.DELAY;
        if (place == Place.START || place == Place.LAG) {
            error(
                    subject,
                    function + "() cannot stand in "
                            + (place == Place.START ? "a starting value" : "the length of a delay"));
        } else if (isDelay && names.find(subject.name()).equals(Optional.of(Meaning.SIGNAL))) {
            signals.add(subject.name());
        } else if (!compartments.contains(subject.name())) {
            error(subject, "in " + function + "(): " + Problems.unknown("compartment", subject.name(), compartments));
        } else {
            delays |= isDelay;
            population |= !isDelay;
        }
        if (isDelay) {
            follow(call.arguments().get(1), Place.LAG);
        }
    }

    private void expand(String name, @Nullable Quantity quantity, Place place) {
        if (quantity != null) {
            once(name, place, quantity.position(), () -> quantity.formulas()
                    .forEach(formula -> follow(formula, place)));
        }
    }

    private void once(String name, Place place, Position position, Runnable visit) {
        if (path.contains(name)) {
            List<String> circle = path.subList(path.indexOf(name), path.size());
            problems.error(
                    position.file().isEmpty() ? setting.position() : position,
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
        problems.error(name.position().file().isEmpty() ? setting.position() : name.position(), message);
    }
}
