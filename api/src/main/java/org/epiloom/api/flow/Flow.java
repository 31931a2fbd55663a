package org.epiloom.api.flow;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epiloom.api.option.Position;

/**
 * People moving from one compartment to another, or from one level of a stratum to another.
 *
 * <pre>{@code
 * Flow.rate("ageing", "older").from("S", "I", "R").becomes("age", Flow.NEXT)
 * Flow.rate("onset", "1 / 4").from("E").to("I").withStages(3)
 * }</pre>
 *
 * @param name the flow's name
 * @param sources the compartments that they leave; none for births
 * @param to the compartment that they enter; empty text if they leave the model, or only change their level
 * @param rate how fast, per day
 * @param perPerson whether the rate is for each person in the sources, as opposed to a total
 * @param position where the flow is declared
 * @param where by axis, the levels to which the flow is limited
 * @param becomes by axis, the level to which people move, or {@link #NEXT}
 * @param stages the number of stages of an Erlang wait, which is 1 for an exponential one
 * @param noise the sd of the gamma noise that multiplies the rate in a random run, if there is any
 */
public record Flow(
        String name,
        List<String> sources,
        String to,
        Expression rate,
        boolean perPerson,
        Position position,
        Map<String, List<String>> where,
        Map<String, String> becomes,
        int stages,
        Optional<Expression> noise) {

    /** Stands for the level after a person's own. Those in the last level stay there. */
    public static final String NEXT = "next";

    /** Copies the collections. */
    public Flow {
        sources = List.copyOf(sources);
        where = Collections.unmodifiableMap(new LinkedHashMap<>(where));
        becomes = Collections.unmodifiableMap(new LinkedHashMap<>(becomes));
    }

    /** Makes a flow of all levels from one compartment, which is empty text for births. */
    public Flow(String name, String from, String to, Expression rate, boolean perPerson, Position position) {
        this(
                name,
                from.isEmpty() ? List.of() : List.of(from),
                to,
                rate,
                perPerson,
                position,
                Map.of(),
                Map.of(),
                1,
                Optional.empty());
    }

    /** Starts a flow at a rate per person and day. */
    public static Flow rate(String name, String rate) {
        return new Flow(name, "", "", Expression.parse(rate, Position.NONE), true, Position.NONE);
    }

    /** Starts a flow of so many people a day. */
    public static Flow total(String name, String total) {
        return new Flow(name, "", "", Expression.parse(total, Position.NONE), false, Position.NONE);
    }

    /** Returns the first of the sources, or empty text for births. */
    public String from() {
        return sources.isEmpty() ? "" : sources.get(0);
    }

    /** Returns this flow out of some compartments. */
    public Flow from(String... compartments) {
        return new Flow(name, List.of(compartments), to, rate, perPerson, position, where, becomes, stages, noise);
    }

    /** Returns this flow into a compartment. */
    public Flow to(String compartment) {
        return new Flow(name, sources, compartment, rate, perPerson, position, where, becomes, stages, noise);
    }

    /** Returns this flow limited to some levels of an axis. */
    public Flow where(String axis, String... levels) {
        Map<String, List<String>> limits = new LinkedHashMap<>(where);
        limits.put(axis, List.of(levels));
        return new Flow(name, sources, to, rate, perPerson, position, limits, becomes, stages, noise);
    }

    /** Returns this flow as one that moves people to a level of an axis. */
    public Flow becomes(String axis, String level) {
        Map<String, String> moves = new LinkedHashMap<>(becomes);
        moves.put(axis, level);
        return new Flow(name, sources, to, rate, perPerson, position, where, moves, stages, noise);
    }

    /** Returns this flow with an Erlang wait of the same mean. */
    public Flow withStages(int count) {
        return new Flow(name, sources, to, rate, perPerson, position, where, becomes, count, noise);
    }

    /** Returns this flow with gamma noise on its rate, whose sd is a formula. */
    public Flow withNoise(String sd) {
        return new Flow(
                name,
                sources,
                to,
                rate,
                perPerson,
                position,
                where,
                becomes,
                stages,
                Optional.of(Expression.parse(sd, position)));
    }
}
