package org.epiloom.engine.flow.declare;

import java.util.List;
import org.epiloom.api.flow.Expression;

/** The names that every model has. Those with a # stand only in generated formulas, since no user can type one. */
public final class Symbols {
    public static final String TIME = "t";
    public static final String POPULATION = "N";
    public static final String GROUP_POPULATION = "N_group";

    /** From 1 on Monday to 7 on Sunday. It gives way to anything else of this name. */
    public static final String WEEKDAY = "weekday";

    /** A value of t between the last jump in any formula of time and the next. */
    public static final String NOW = "#now";

    /** The value of t at the origin, or at the end of a simulation. */
    public static final String ORIGIN = "#origin";

    static final List<String> RESERVED = List.of(TIME, POPULATION, GROUP_POPULATION, "pi");

    private Symbols() {}

    /** Returns the name of one part of something, such as {@code I[young]}. */
    public static String part(String whole, String part) {
        return whole + "[" + part + "]";
    }

    /** Returns an argument that the parser has made sure is a plain name. */
    public static String named(Expression.Call call, int argument) {
        return call.arguments().get(argument) instanceof Expression.Name name ? name.name() : "";
    }

    static boolean isReserved(String name) {
        return RESERVED.contains(name) || name.startsWith("#");
    }
}
