package org.epiloom.data.cell;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The three numbers of a date, before it is known which is which.
 *
 * @param orders the orders that its spelling allows
 */
record WrittenDate(int first, int second, int third, Set<Order> orders) {
    /** Two-digit years run from here, as in POSIX. */
    static final int FIRST_SHORT_YEAR = 1969;

    /** A time of day, which is ignored with its zone: a report belongs to the date that it shows. */
    static final Pattern TIME = Pattern.compile(
            "(?i)(?:T|,?\\p{Zs}++)\\d{1,2}:\\d{2}(?::\\d{2}(?:[.,]\\d++)?)?(?:\\p{Zs}?[ap]m)?(?: ?(?:[a-z]{1,4})?(?:[+-]\\d{2}(?::?\\d{2})?)?)$");

    private static final int LONGEST = 80;
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d{2})(\\d{2})");

    /** R puts an X before a column's name that starts with a digit. */
    private static final Pattern NUMERIC =
            Pattern.compile("x?(\\d{4}|\\d{1,2})(?:[-/.年_–] ?| )(\\d{1,2})(?:[-/.月_–] ?| )(\\d{4}|\\d{1,2})[.日]?");

    private static final Pattern TOKEN = Pattern.compile("\\d++|\\p{L}++");
    private static final Set<String> FILLERS = Set.of("st", "nd", "rd", "th", "of", "de", "er");

    /** Returns the numbers of text that has the shape of a date, whether or not there is such a day. */
    static Optional<WrittenDate> of(String text) {
        if (text.length() > LONGEST) {
            return Optional.empty();
        }
        String narrow = FullWidth.narrow(text);
        String date =
                (narrow.indexOf(':') < 0 ? narrow : TIME.matcher(narrow).replaceFirst("")).toLowerCase(Locale.ROOT);
        Matcher numbers = NUMERIC.matcher(date);
        if (numbers.matches() || numbers.usePattern(COMPACT).matches()) {
            return of(numbers.group(1), Integer.parseInt(numbers.group(2)), numbers.group(3), true);
        }
        return withMonthName(date);
    }

    private static Optional<WrittenDate> of(String first, int second, String third, boolean monthMayLead) {
        Set<Order> orders = EnumSet.noneOf(Order.class);
        if (isYear(first) && third.length() <= 2) {
            orders.add(Order.YEAR_FIRST);
        }
        if (isYear(third) && first.length() <= 2) {
            orders.addAll(monthMayLead ? Set.of(Order.DAY_FIRST, Order.MONTH_FIRST) : Set.of(Order.DAY_FIRST));
        }
        return orders.isEmpty()
                ? Optional.empty()
                : Optional.of(new WrittenDate(Integer.parseInt(first), second, Integer.parseInt(third), orders));
    }

    private static boolean isYear(String digits) {
        return digits.length() == 2 || (digits.length() == 4 && digits.charAt(0) != '0');
    }

    private static Optional<WrittenDate> withMonthName(String date) {
        List<String> parts = TOKEN.matcher(date)
                .results()
                .map(java.util.regex.MatchResult::group)
                .filter(token -> !FILLERS.contains(token) && !MonthNames.isWeekday(token))
                .toList();
        if (parts.size() != 3 || !isDigits(parts.get(2))) {
            return Optional.empty();
        }
        boolean monthLeads = !isDigits(parts.get(0));
        int month = MonthNames.month(parts.get(monthLeads ? 0 : 1));
        String other = parts.get(monthLeads ? 1 : 0);
        return month > 0 && isDigits(other) ? of(other, month, parts.get(2), false) : Optional.empty();
    }

    private static boolean isDigits(String token) {
        return token.charAt(0) <= '9';
    }

    /** Returns whether the spelling alone settles the order. */
    boolean isPlain() {
        return orders.size() == 1;
    }

    /** Returns the date in a column of this order, if there is such a day. */
    Optional<LocalDate> in(Order columnOrder) {
        Order order = isPlain() ? orders.iterator().next() : columnOrder;
        if (!orders.contains(order)) {
            return Optional.empty();
        }
        return switch (order) {
            case DAY_FIRST -> date(third, second, first);
            case MONTH_FIRST -> date(third, first, second);
            case YEAR_FIRST -> date(first, second, third);
        };
    }

    static int year(int written) {
        return written >= 100 ? written : FIRST_SHORT_YEAR + Math.floorMod(written - FIRST_SHORT_YEAR, 100);
    }

    private static Optional<LocalDate> date(int written, int month, int day) {
        int year = year(written);
        return month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day)
                ? Optional.of(LocalDate.of(year, month, day))
                : Optional.empty();
    }
}
