package org.epiloom.data.cell;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.table.Row;

/** Gathers one column's distinct dates as written, and reads them together once all are known. */
public final class DateColumn {
    /** Days from 1970 to the first date that is accepted, in the year 1500. */
    public static final int FIRST_DAY = (int) LocalDate.of(1500, 1, 1).toEpochDay();

    private static final int LAST_DAY = (int) LocalDate.of(2200, 1, 1).toEpochDay();

    private final Spelling spelling;
    private final boolean numberedWeeks;
    private final Map<String, Integer> ids = new HashMap<>();
    private final List<Node.Text> cells = new ArrayList<>();

    /**
     * Starts with no dates.
     *
     * @param numberedWeeks whether cells give a year and a week
     */
    public DateColumn(Spelling spelling, boolean numberedWeeks) {
        this.spelling = spelling;
        this.numberedWeeks = numberedWeeks;
    }

    /** Returns whether text has the shape of a date, even if there is no such day. */
    public boolean resemblesDate(String text) {
        if (ids.containsKey(text)) {
            return true;
        }
        return numberedWeeks
                ? Weeks.isWeek(text)
                : WrittenDate.of(text).isPresent()
                        || isWeek(text)
                        || byPattern(text).isPresent();
    }

    /** Returns the index that this date will have in {@link #days()}, and refuses text that is no date. */
    public int add(String text, Row row, int column) {
        Integer id = ids.get(text);
        return id != null ? id : add(new Node.Text(text, row.position(column)));
    }

    int add(Node.Text cell) {
        if (alone(cell).isEmpty() && !isDateInSomeOrder(cell.text())) {
            throw new InvalidInputException(cell.position(), notADate(cell.text()));
        }
        ids.put(cell.text(), cells.size());
        cells.add(cell);
        return cells.size() - 1;
    }

    /** Returns whether the cells are weeks by their spelling. */
    public boolean isWeeks() {
        return cells.stream().allMatch(cell -> isWeek(cell.text()));
    }

    /** Returns each distinct date as days from 1970. */
    public int[] days() {
        List<Optional<LocalDate>> known = cells.stream().map(this::alone).toList();
        Iterator<LocalDate> decided = DateOrder.read(
                        IntStream.range(0, cells.size())
                                .filter(i -> known.get(i).isEmpty())
                                .mapToObj(cells::get)
                                .toList(),
                        spelling.habits().order())
                .iterator();
        int[] days = new int[cells.size()];
        for (int i = 0; i < days.length; i++) {
            long day = known.get(i).orElseGet(decided::next).toEpochDay();
            if (day < FIRST_DAY || day >= LAST_DAY) {
                throw new InvalidInputException(
                        cells.get(i).position(), Row.quote(cells.get(i).text()) + " is not in the years 1500 to 2199");
            }
            days[i] = (int) day;
        }
        return days;
    }

    /** Does as {@link #days()}, and refuses a date that falls on another weekday than most. */
    public int[] daysOnOneWeekday() {
        int[] days = days();
        List<DayOfWeek> weekdays = Arrays.stream(days)
                .mapToObj(day -> LocalDate.ofEpochDay(day).getDayOfWeek())
                .toList();
        DayOfWeek usual = Collections.max(
                List.of(DayOfWeek.values()),
                Comparator.comparingInt(weekday -> Collections.frequency(weekdays, weekday)));
        for (int i = 0; i < days.length; i++) {
            if (weekdays.get(i) != usual) {
                throw new InvalidInputException(
                        cells.get(i).position(),
                        Row.quote(cells.get(i).text()) + " is a "
                                + weekdays.get(i).name().toLowerCase(Locale.ROOT) + ", but other weeks start on "
                                + usual.name().toLowerCase(Locale.ROOT)
                                + ". Correct it, or write date: COLUMN if the rows are days");
            }
        }
        return days;
    }

    private boolean isWeek(String text) {
        return numberedWeeks || Weeks.MARKED.matcher(text).matches();
    }

    /** Returns the date of a cell that needs no other to be read. */
    private Optional<LocalDate> alone(Node.Text cell) {
        if (isWeek(cell.text())) {
            // 2020-W14 is ISO's own notation.
            DayOfWeek usual = numberedWeeks ? DayOfWeek.SATURDAY : DayOfWeek.SUNDAY;
            return Optional.of(Weeks.end(cell, spelling.habits().weekEnds().orElse(usual)));
        }
        if (spelling.dateFormat().isEmpty()) {
            return Optional.empty();
        }
        // A workbook's date cells, and a source's other date columns, need not follow the pattern.
        return byPattern(cell.text()).or(() -> WrittenDate.of(cell.text())
                .filter(WrittenDate::isPlain)
                .flatMap(date -> date.in(Order.YEAR_FIRST)));
    }

    private Optional<LocalDate> byPattern(String text) {
        return spelling.dateFormat().flatMap(pattern -> pattern.parse(text));
    }

    private boolean isDateInSomeOrder(String text) {
        return spelling.dateFormat().isEmpty()
                && WrittenDate.of(text)
                        .filter(date -> date.orders().stream()
                                .anyMatch(order -> date.in(order).isPresent()))
                        .isPresent();
    }

    private String notADate(String text) {
        if (text.isEmpty()) {
            return "this row has no date";
        }
        if (spelling.dateFormat().isPresent()) {
            return Row.quote(text) + " is no date in the date_format "
                    + spelling.dateFormat().get();
        }
        if (WrittenDate.of(text).isPresent()) {
            return "there is no such date as " + Row.quote(text);
        }
        String advice = text.matches("\\d{5}([.,]\\d+)?")
                ? "If that is a spreadsheet's day number, set date_format: excel"
                : Weeks.isWeek(text)
                        ? "If that is a year and a week, write date: {week: COLUMN}"
                        : "If the dates are spelled in another way, set date_format";
        return "expected a date such as 2020-03-14, but found " + Row.quote(text) + ". " + advice;
    }
}
