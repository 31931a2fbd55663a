package org.epiloom.data.cell;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;

/** Tells from the spacing of a table's dates what its rows stand for. Dates are days from 1970. */
public final class Cadence {
    private static final int WEEK = 7;
    private static final int LAST_DAY = 0;
    private static final int FEWEST_MONTHS = 3;
    private static final int FEWEST_TO_SHOW_A_SLIP = 5;
    private static final double LARGEST_SHARE_OF_SLIPS = 0.2;

    private final int[] days;

    public Cadence(int[] days) {
        this.days = Arrays.stream(days).distinct().sorted().toArray();
    }

    /**
     * A date that is out of step with the others.
     *
     * @param period what the other rows are
     */
    public record Slip(int day, Period period) {}

    /** Returns whether the dates are whole weeks apart, and there are enough of them to tell. */
    public boolean isWeekly(int enough) {
        return days.length >= enough && outOfStep(Cadence::weekday).length == 0;
    }

    /** Returns whether the dates are on one day of the month, or on its last, and some months follow each other. */
    public boolean isMonthly(int enough) {
        return days.length >= enough
                && onOneDayOfMonth()
                && steps(Cadence::month).anyMatch(step -> step == 1);
    }

    /** Returns whether the dates are monthly, with no month left out. */
    boolean isEveryMonth(int enough) {
        return isMonthly(enough) && steps(Cadence::month).allMatch(step -> step == 1);
    }

    /** Returns the months from row to row, if the dates are those of quarters, years or the like. */
    public Optional<Integer> longerThanMonthly() {
        int step = steps(Cadence::month).min().orElse(0);
        boolean regular = steps(Cadence::month).allMatch(other -> other == step);
        return days.length >= FEWEST_MONTHS && step > 1 && regular && onOneDayOfMonth()
                ? Optional.of(step)
                : Optional.empty();
    }

    /** Returns the first of a few dates that alone keep the rows from being weeks or months. */
    public Optional<Slip> slip() {
        return slip(Period.WEEK, Cadence::weekday, day -> Math.floorDiv(day, WEEK))
                .or(() -> slip(Period.MONTH, Cadence::dayOfMonth, Cadence::month));
    }

    private Optional<Slip> slip(Period period, IntUnaryOperator phase, IntUnaryOperator number) {
        int[] odd = outOfStep(phase);
        if (days.length < FEWEST_TO_SHOW_A_SLIP
                || odd.length == 0
                || odd.length > LARGEST_SHARE_OF_SLIPS * days.length) {
            return Optional.empty();
        }
        long inTurn = steps(number).filter(step -> step == 1).count();
        return 2 * inTurn >= days.length - 1 ? Optional.of(new Slip(odd[0], period)) : Optional.empty();
    }

    private boolean onOneDayOfMonth() {
        return outOfStep(Cadence::dayOfMonth).length == 0
                || outOfStep(day -> LocalDate.ofEpochDay(day).getDayOfMonth()).length == 0;
    }

    /** Returns the dates whose place in their week or month is not the commonest. */
    private int[] outOfStep(IntUnaryOperator phase) {
        Map<Integer, Integer> counts = new TreeMap<>();
        Arrays.stream(days).forEach(day -> counts.merge(phase.applyAsInt(day), 1, Integer::sum));
        if (counts.size() < 2) {
            return new int[0];
        }
        int usual =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        return Arrays.stream(days).filter(day -> phase.applyAsInt(day) != usual).toArray();
    }

    private IntStream steps(IntUnaryOperator number) {
        return IntStream.range(1, days.length).map(i -> number.applyAsInt(days[i]) - number.applyAsInt(days[i - 1]));
    }

    private static int weekday(int day) {
        return Math.floorMod(day, WEEK);
    }

    private static int dayOfMonth(int day) {
        LocalDate date = LocalDate.ofEpochDay(day);
        return date.getDayOfMonth() == date.lengthOfMonth() ? LAST_DAY : date.getDayOfMonth();
    }

    private static int month(int day) {
        LocalDate date = LocalDate.ofEpochDay(day);
        return 12 * date.getYear() + date.getMonthValue();
    }

    /** Returns the last day of a day's month. */
    public static int monthEnd(int day) {
        return (int) Period.MONTH.plus(LocalDate.ofEpochDay(day), 0).toEpochDay();
    }
}
