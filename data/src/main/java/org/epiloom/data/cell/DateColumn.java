package org.epiloom.data.cell;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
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
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.table.Row;

/**
 * Gathers one column's distinct dates as written, and reads them together once all are known. A cell that names a week
 * or a month stands for its last day.
 */
public final class DateColumn {
    /** Days from 1970 to the first date that is accepted, in the year 1500. */
    public static final int FIRST_DAY = (int) LocalDate.of(1500, 1, 1).toEpochDay();

    private static final int LAST_DAY = (int) LocalDate.of(2200, 1, 1).toEpochDay();

    private final Spelling spelling;
    private final Period numbered;
    private final Map<String, Integer> ids = new HashMap<>();
    private final List<Node.Text> cells = new ArrayList<>();
    private final List<Period> periods = new ArrayList<>();
    private Optional<DayOfWeek> weekEnds;

    /**
     * Starts with no dates.
     *
     * @param numberedWeeks whether cells give a year and a week
     */
    public DateColumn(Spelling spelling, boolean numberedWeeks) {
        this(spelling, numberedWeeks ? Period.WEEK : Period.DAY);
    }

    /**
     * Starts with no dates.
     *
     * @param numbered what cells give beside a year, or {@code DAY} if their spelling must show it
     */
    public DateColumn(Spelling spelling, Period numbered) {
        this.spelling = spelling;
        this.numbered = numbered;
        weekEnds = spelling.habits().weekEnds();
    }

    /** Returns whether text has the shape of a date, even if there is no such day. */
    public boolean resemblesDate(String text) {
        if (ids.containsKey(text)) {
            return true;
        }
        return switch (numbered) {
            case WEEK -> Weeks.isWeek(text) || !spans(text).isEmpty();
            case MONTH -> periodOf(text).isPresent();
            // Below days, "March 2020" is a footnote. 202003 may be a count.
            case DAY ->
                resemblesDay(text)
                        || ((periods.isEmpty() || periods.get(0) == Period.MONTH)
                                && month(text).isPresent()
                                && (monthsAreMeant() || !text.matches("[\\d.]+")));
        };
    }

    /** Returns whether text has the shape of a day or a week. */
    public boolean resemblesDay(String text) {
        return WrittenDate.of(text).isPresent()
                || Weeks.MARKED.matcher(text).matches()
                || byPattern(text).isPresent()
                || !spans(text).isEmpty();
    }

    /** Returns the index that this date will have in {@link #days()}, and refuses text that is no date. */
    public int add(String text, Row row, int column) {
        Integer id = ids.get(text);
        return id != null ? id : add(new Node.Text(text, row.position(column)));
    }

    int add(Node.Text cell) {
        Period period = periodOf(cell.text())
                .orElseThrow(() -> new InvalidInputException(cell.position(), notADate(cell.text())));
        if (!cells.isEmpty() && (period == Period.MONTH) != (periods.get(0) == Period.MONTH)) {
            throw new InvalidInputException(
                    cell.position(),
                    "only one of " + Row.quote(cell.text()) + " and "
                            + Row.quote(cells.get(0).text()) + " on line "
                            + cells.get(0).position().line()
                            + " is a whole month. Write the column one way, best as 2020-03-14 or 2020-03");
        }
        ids.put(cell.text(), cells.size());
        cells.add(cell);
        periods.add(period);
        return cells.size() - 1;
    }

    /** Returns the cell that has an index in {@link #days()}. */
    public Node.Text cell(int index) {
        return cells.get(index);
    }

    /** Returns whether the cells are weeks by their spelling. */
    public boolean isWeeks() {
        return periods.stream().allMatch(Period.WEEK::equals);
    }

    /** Returns whether the cells are months by their spelling. */
    public boolean isMonths() {
        return periods.contains(Period.MONTH);
    }

    /** Returns whether cells such as 2022-03 are read as months, though nothing says that they are not weeks. */
    public boolean mayBeWeeks() {
        return isMonths() && !monthsAreMeant() && cells.stream().allMatch(cell -> Months.isNumbered(cell.text()));
    }

    /** Returns a 53rd week that only the calendar other than the usual one has, unless the calendar is given. */
    public Optional<Weeks.Evidence> otherCalendar() {
        return weekEnds.isPresent()
                ? Optional.empty()
                : Weeks.against(
                        usualWeekEnd(),
                        cells.stream()
                                .filter(cell -> isNumberedWeek(cell.text()))
                                .toList());
    }

    /** Reads numbered weeks as ending on a weekday. */
    public void endWeeksOn(DayOfWeek weekday) {
        weekEnds = Optional.of(weekday);
    }

    /** Returns each distinct date as days from 1970. */
    public int[] days() {
        DayOfWeek lastWeekday =
                weekEnds.or(() -> otherCalendar().map(Weeks.Evidence::weekEnds)).orElse(usualWeekEnd());
        List<Optional<LocalDate>> known = IntStream.range(0, cells.size())
                .mapToObj(i -> alone(cells.get(i), periods.get(i), lastWeekday))
                .toList();
        Iterator<LocalDate> decided = DateOrder.read(
                        IntStream.range(0, cells.size())
                                .filter(i -> known.get(i).isEmpty())
                                .mapToObj(cells::get)
                                .toList(),
                        spelling.habits())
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
                        Row.quote(cells.get(i).text()) + (isWeeks() ? " ends on a " : " is a ")
                                + weekdays.get(i).name().toLowerCase(Locale.ROOT) + ", but other weeks "
                                + (isWeeks() ? "end" : "start") + " on "
                                + usual.name().toLowerCase(Locale.ROOT) + ". Correct it"
                                + (isWeeks() ? "" : ", or write date: COLUMN if the rows are days"));
            }
        }
        return days;
    }

    /** 2020-W14 is ISO's own notation. */
    private DayOfWeek usualWeekEnd() {
        return numbered == Period.WEEK ? DayOfWeek.SATURDAY : DayOfWeek.SUNDAY;
    }

    private boolean isNumberedWeek(String text) {
        return numbered == Period.WEEK
                ? Weeks.isWeek(text)
                : Weeks.MARKED.matcher(text).matches();
    }

    private boolean monthsAreMeant() {
        return numbered == Period.MONTH
                || spelling.habits().says(Period.MONTH)
                || spelling.dateFormat().filter(DatePattern::givesMonths).isPresent();
    }

    /** Returns what a cell stands for by its spelling, or nothing if it is no date. */
    private Optional<Period> periodOf(String text) {
        if (isNumberedWeek(text)) {
            return Optional.of(Period.WEEK).filter(week -> numbered != Period.MONTH);
        }
        if (numbered != Period.WEEK && (byPatternOrPlain(text).isPresent() || isDateInSomeOrder(text))) {
            return Optional.of(Period.DAY);
        }
        if (numbered != Period.WEEK && month(text).isPresent()) {
            return Optional.of(Period.MONTH);
        }
        List<DateSpan> spans = spans(text);
        return spans.size() == 1 ? spans.get(0).period() : Optional.empty();
    }

    /** Returns the date of a cell that needs no other to be read. */
    private Optional<LocalDate> alone(Node.Text cell, Period period, DayOfWeek lastWeekday) {
        String text = cell.text();
        if (period == Period.DAY) {
            return byPatternOrPlain(text);
        }
        return isNumberedWeek(text)
                ? Optional.of(Weeks.end(cell, lastWeekday))
                : month(text)
                        .map(YearMonth::atEndOfMonth)
                        .or(() -> Optional.of(spans(text).get(0).last()));
    }

    /** A workbook's date cells, and a source's other date columns, need not follow the pattern. */
    private Optional<LocalDate> byPatternOrPlain(String text) {
        return spelling.dateFormat().isEmpty()
                ? Optional.empty()
                : byPattern(text).or(() -> WrittenDate.of(text)
                        .filter(WrittenDate::isPlain)
                        .flatMap(date -> date.in(Order.YEAR_FIRST)));
    }

    private Optional<LocalDate> byPattern(String text) {
        return spelling.dateFormat().flatMap(pattern -> pattern.parse(text));
    }

    private Optional<YearMonth> month(String text) {
        return spelling.dateFormat()
                .flatMap(pattern -> pattern.parseMonth(text))
                .or(() -> Months.of(text, monthsAreMeant()));
    }

    private List<DateSpan> spans(String text) {
        return DateSpan.readings(text, spelling.dateFormat());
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
        Optional<DateSpan> span = spans(text).stream().min(Comparator.comparingLong(DateSpan::days));
        if (span.isPresent()) {
            return span.get().period().isPresent()
                    ? Row.quote(text) + " can be read in two ways. Write its dates as 2020-03-14"
                    : Row.quote(text) + " spans " + span.get().days()
                            + " days, counting both ends, which is neither a week nor a calendar month";
        }
        if (numbered != Period.DAY) {
            return "expected a year and a "
                    + (numbered == Period.WEEK ? "week, such as 2020 and 14" : "month, such as 2020 and 3")
                    + ", but found " + Row.quote(text);
        }
        if (spelling.dateFormat().isPresent()) {
            return Row.quote(text) + " is no date in the date_format "
                    + spelling.dateFormat().get();
        }
        if (WrittenDate.of(text).isPresent()) {
            return "there is no such date as " + Row.quote(text);
        }
        return "expected a date such as 2020-03-14, but found " + Row.quote(text) + ". " + advice(text);
    }

    private static String advice(String text) {
        if (text.matches("\\d{5}([.,]\\d+)?")) {
            return "If that is a spreadsheet's day number, set date_format: excel";
        }
        if (Weeks.isWeek(text)) {
            return "If that is a year and a week, write date: {week: COLUMN}, or the same for as_of";
        }
        return Months.of(text, true).isPresent()
                ? "If that is a month and its year, set period: month"
                : "If the dates are spelled in another way, set date_format";
    }
}
