package org.epiloom.data.cell;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.table.Row;

/** Decides from all of a column's dates whether the day, the month or the year comes first. */
final class DateOrder {
    private static final int MONTHS = 12;

    private final List<Node.Text> cells;
    private final List<WrittenDate> dates;

    private DateOrder(List<Node.Text> cells) {
        this.cells = cells;
        dates = cells.stream()
                .map(cell -> WrittenDate.of(cell.text()).orElseThrow())
                .toList();
    }

    /** Reads cells that each have the shape of a date and are a real day in some order. */
    static List<LocalDate> read(List<Node.Text> cells, DateHabits habits) {
        return new DateOrder(cells).decide(habits);
    }

    private List<LocalDate> decide(DateHabits habits) {
        Map<Order, List<LocalDate>> readings = new EnumMap<>(Order.class);
        for (Order order : Order.values()) {
            if (firstMisfit(order) < 0) {
                readings.put(
                        order,
                        dates.stream().map(date -> date.in(order).orElseThrow()).toList());
            }
        }
        if (readings.isEmpty()) {
            throw contradiction();
        }
        // 12/03/20, 13/03/20 and 14/03/20 could be 20 March of three years, but nobody reports that way.
        List<LocalDate> yearFirst = readings.get(Order.YEAR_FIRST);
        if (yearFirst != null && readings.values().stream().anyMatch(other -> span(other) < span(yearFirst))) {
            readings.remove(Order.YEAR_FIRST);
        }
        // A publisher's order counts unless another brings the dates closer, as after a spreadsheet has rewritten them.
        List<List<LocalDate>> distinct = habits.order()
                .map(readings::get)
                .filter(read -> readings.values().stream().allMatch(other -> span(read) <= span(other)))
                .map(List::of)
                .orElseGet(() -> readings.values().stream().distinct().toList());
        if (distinct.size() > 1) {
            // 01/01/2022 to 01/01/2023 are thirteen months. The other way round they are 12 days, and 1 a year later.
            int enough = habits.says(Period.MONTH) ? 2 : MONTHS + 1;
            List<List<LocalDate>> monthly = distinct.stream()
                    .filter(read -> new Cadence(read.stream()
                                    .mapToInt(date -> (int) date.toEpochDay())
                                    .toArray())
                            .isEveryMonth(enough))
                    .toList();
            if (monthly.size() == 1) {
                return monthly.get(0);
            }
            throw doubt(distinct.get(0), distinct.get(1));
        }
        refuseHalfConverted(distinct.get(0));
        return distinct.get(0);
    }

    private int firstMisfit(Order order) {
        return first(i -> dates.get(i).in(order).isEmpty());
    }

    private int first(IntPredicate test) {
        return IntStream.range(0, dates.size()).filter(test).findFirst().orElse(-1);
    }

    private static long span(List<LocalDate> days) {
        return days.isEmpty() ? 0 : ChronoUnit.DAYS.between(Collections.min(days), Collections.max(days));
    }

    private InvalidInputException contradiction() {
        int notDayFirst = firstMisfit(Order.DAY_FIRST);
        int notMonthFirst = firstMisfit(Order.MONTH_FIRST);
        Node.Text earlier = cells.get(Math.min(notDayFirst, notMonthFirst));
        Node.Text later = cells.get(Math.max(notDayFirst, notMonthFirst));
        return new InvalidInputException(
                later.position(),
                Row.quote(later.text()) + " and " + Row.quote(earlier.text()) + " on line "
                        + earlier.position().line()
                        + " have day and month in different orders. Write the column one way, best as 2020-03-14");
    }

    private InvalidInputException doubt(List<LocalDate> one, List<LocalDate> other) {
        int index = first(i -> !one.get(i).equals(other.get(i)));
        String text = cells.get(index).text();
        String mark = text.contains(".") ? "." : text.contains("-") ? "-" : "/";
        String year = dates.get(index).third() >= 100 ? "yyyy" : "yy";
        return new InvalidInputException(
                cells.get(index).position(),
                Row.quote(text) + " could be " + one.get(index) + " or " + other.get(index)
                        + ", and no date in the column shows which. Set date_format, as in date_format: "
                        + String.join(mark, "dd", "MM", year) + " or " + String.join(mark, "MM", "dd", year));
    }

    /**
     * A spreadsheet that expects the other order converts the days up to the 12th, with day and month swapped, and
     * leaves the later ones as text. Swapping them back would bring the dates closer together.
     */
    private void refuseHalfConverted(List<LocalDate> read) {
        List<LocalDate> restored = new ArrayList<>();
        for (int i = 0; i < read.size(); i++) {
            LocalDate date = read.get(i);
            boolean converted = dates.get(i).isPlain();
            if (converted == (date.getDayOfMonth() > MONTHS)) {
                return;
            }
            restored.add(converted ? LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue()) : date);
        }
        if (first(i -> !dates.get(i).isPlain()) >= 0 && span(restored) < span(read)) {
            Node.Text cell = cells.get(first(i -> !restored.get(i).equals(read.get(i))));
            throw new InvalidInputException(
                    cell.position(),
                    "a spreadsheet seems to have swapped day and month in " + Row.quote(cell.text())
                            + ": only dates up to the 12th are written this way. Correct them, or set date_format if they are right");
        }
    }
}
