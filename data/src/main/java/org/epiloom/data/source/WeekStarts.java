package org.epiloom.data.source;

import java.util.regex.Pattern;

/** Tells from a column's name that it dates weeks by their first days. */
public final class WeekStarts {
    /** The key of {@code date} that names such a column. */
    public static final String KEY = "week_starting";

    private static final Pattern START = Pattern.compile("start|begin|commenc|debut|inici|inizio|anfang");
    private static final Pattern WEEK = Pattern.compile("week|wk|woche|semaine|semana|settimana");
    private static final Pattern IDIOM = Pattern.compile("(w_?c|w_b|week_of|week_from)(_date)?");

    private WeekStarts() {}

    /** Returns whether a name speaks of the start of a week. */
    public static boolean says(String name) {
        String plain = SignalNames.plain(name);
        return IDIOM.matcher(plain).matches()
                || (START.matcher(plain).find() && WEEK.matcher(plain).find());
    }

    /** Returns whether a name speaks of the start of anything, which in weekly rows may be the week. */
    static boolean maySay(String name) {
        return says(name) || START.matcher(SignalNames.plain(name)).find();
    }
}
