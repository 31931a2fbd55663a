package org.epiloom.data.profile;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A range of ages in years, as in {@code 15-64}, {@code <5}, {@code 65+} or {@code A00-A04}. Both ends are included. */
record AgeBand(double from, double to) {
    private static final int OLDEST = 130;
    private static final int MONTHS_IN_YEAR = 12;
    private static final String AGE = "(?<![\\d.])(\\d{1,3})(?!\\d)";
    private static final Pattern RANGE =
            Pattern.compile("\\D*" + AGE + "\\p{L}*+(?: ?[-–_~] ?<? ?[ay]?| (?:to|a|à|bis|tot|al) |to)" + AGE + "\\D*");
    private static final Pattern ONE_END = Pattern.compile("(\\D*)" + AGE + "(\\D*)");
    private static final Pattern UNDER = Pattern.compile("[<≤]|under|unter|less|moins|menor|menos|\\blt|未満");
    private static final Pattern OVER = Pattern.compile("[+>≥]|over|plus|older|ab |m[aá]s|mais|mayor|\\bge|以上");
    private static final Pattern MONTHS = Pattern.compile("mo(nth|is|nat|s?\\b)|mes|\\dm\\b");

    static Optional<AgeBand> of(String label) {
        String text = label.toLowerCase(Locale.ROOT);
        double unit = MONTHS.matcher(text).find() ? 1.0 / MONTHS_IN_YEAR : 1;
        Matcher range = RANGE.matcher(text);
        if (range.matches()) {
            return between(unit * Integer.parseInt(range.group(1)), unit * Integer.parseInt(range.group(2)));
        }
        Matcher end = ONE_END.matcher(text);
        if (!end.matches()) {
            return Optional.empty();
        }
        double age = unit * Integer.parseInt(end.group(2));
        String words = end.group(1) + " " + end.group(3);
        if (UNDER.matcher(words).find()) {
            return between(0, age);
        }
        return OVER.matcher(words).find() ? between(age, OLDEST) : Optional.empty();
    }

    private static Optional<AgeBand> between(double from, double to) {
        return from <= to && from < OLDEST ? Optional.of(new AgeBand(from, Math.min(to, OLDEST))) : Optional.empty();
    }

    /** Bands such as 0-5 and 5-15 only touch. */
    boolean overlaps(AgeBand other) {
        return from < other.to && other.from < to;
    }

    boolean covers(AgeBand other) {
        return from <= other.from && other.to <= to;
    }
}
