package org.epiloom.data.cell;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;

/** A cell that gives a period by its first and last days, as {@code 2023-01-01 to 2023-01-07} or {@code 1-7 Jan 2023}. */
record DateSpan(LocalDate first, LocalDate last) {
    private static final Pattern BETWEEN =
            Pattern.compile(" ?(?:--|[-–—~〜/]|\\.\\.) ?| (?:to|through|until|bis|au|al?|tot|t/m|até|hasta) ");
    private static final Pattern OPENING = Pattern.compile("^(?:from|vom|von|du|del?|dal|van) ");
    private static final Pattern NUMBER = Pattern.compile("\\d++");
    /** "jan 1-7, 2023", whose second date borrows the month of the first. */
    private static final Pattern SHARED_MONTH = Pattern.compile("(\\p{L}++)\\.? \\d\\d?(?=\\D)");

    private static final int SHORTEST = 9;
    private static final int LONGEST = 80;

    /** Returns the ways to read a cell as two dates. Only weeks and months are returned, if there are any. */
    static List<DateSpan> readings(String text, Optional<DatePattern> format) {
        if (text.length() < SHORTEST || text.length() > LONGEST) {
            return List.of();
        }
        String plain =
                OPENING.matcher(FullWidth.narrow(text).toLowerCase(Locale.ROOT)).replaceFirst("");
        List<DateSpan> spans = new ArrayList<>();
        Matcher between = BETWEEN.matcher(plain);
        while (between.find()) {
            String left = plain.substring(0, between.start());
            String right = plain.substring(between.end());
            format.ifPresent(pattern -> pattern.parse(left)
                    .flatMap(first -> pattern.parse(right).map(last -> new DateSpan(first, last)))
                    .ifPresent(spans::add));
            Matcher month = SHARED_MONTH.matcher(left + " ");
            String whole = WrittenDate.of(right).isEmpty() && month.lookingAt() ? month.group(1) + " " + right : right;
            Arrays.stream(Order.values())
                    .flatMap(order -> read(left, whole, order))
                    .forEach(spans::add);
        }
        List<DateSpan> periods = spans.stream()
                .filter(span -> span.period().isPresent())
                .distinct()
                .toList();
        return periods.isEmpty()
                ? spans.stream().filter(span -> span.days() > 0).toList()
                : periods;
    }

    private static Stream<DateSpan> read(String left, String right, Order order) {
        Optional<WrittenDate> first = WrittenDate.of(left);
        Optional<WrittenDate> last = WrittenDate.of(right);
        if (first.isPresent() && last.isPresent()) {
            return first.get().in(order).stream()
                    .flatMap(from -> last.get().in(order).stream().map(to -> new DateSpan(from, to)));
        }
        // One date leaves out what it shares with the other, so it can only confirm a week.
        return Stream.concat(
                last.flatMap(date -> date.in(order)).stream()
                        .map(to -> new DateSpan(to.minusDays(6), to))
                        .filter(week -> abbreviates(left, week.first, order)),
                first.flatMap(date -> date.in(order)).stream()
                        .map(from -> new DateSpan(from, from.plusDays(6)))
                        .filter(week -> abbreviates(right, week.last, order)));
    }

    /** Returns whether text is a date's day, alone or with its month. */
    private static boolean abbreviates(String text, LocalDate date, Order order) {
        List<String> numbers = NUMBER.matcher(text)
                .results()
                .map(MatchResult::group)
                .map(digits -> digits.replaceFirst("^0", ""))
                .toList();
        String day = String.valueOf(date.getDayOfMonth());
        String month = String.valueOf(date.getMonthValue());
        boolean namesOtherMonth = Arrays.stream(text.split("\\P{L}+"))
                .mapToInt(MonthNames::month)
                .anyMatch(named -> named > 0 && named != date.getMonthValue());
        return !namesOtherMonth
                && (numbers.equals(List.of(day))
                        || numbers.equals(order == Order.DAY_FIRST ? List.of(day, month) : List.of(month, day)));
    }

    long days() {
        return ChronoUnit.DAYS.between(first, last) + 1;
    }

    /** Returns whether the span is a week or a calendar month. */
    Optional<Period> period() {
        if (days() == Period.WEEK.days()) {
            return Optional.of(Period.WEEK);
        }
        return first.getDayOfMonth() == 1 && last.equals(Period.MONTH.plus(first, 0))
                ? Optional.of(Period.MONTH)
                : Optional.empty();
    }
}
