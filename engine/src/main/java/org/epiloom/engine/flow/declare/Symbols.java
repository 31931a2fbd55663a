package org.epiloom.engine.flow.declare;

import java.util.List;

/** The names that every model has. Those with a # stand only in generated formulas, since no user can type one. */
public final class Symbols {
    public static final String TIME = "t";
    public static final String POPULATION = "N";
    public static final String GROUP_POPULATION = "N_group";

    /** The value of t when the current day began. */
    public static final String TODAY = "#today";

    /** The value of t at the origin, or at the end of a simulation. */
    public static final String ORIGIN = "#origin";

    static final List<String> RESERVED = List.of(TIME, POPULATION, GROUP_POPULATION, "pi");

    private Symbols() {}

    /** Returns the name of one part of something, such as {@code I[young]}. */
    public static String part(String whole, String part) {
        return whole + "[" + part + "]";
    }
}
