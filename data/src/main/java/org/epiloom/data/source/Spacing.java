package org.epiloom.data.source;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problem;
import org.epiloom.data.cell.Cadence;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.table.Row;

/**
 * What the rows of a table stand for, by how its dates are written and spaced.
 *
 * @param oddDate the row whose date alone makes days of what would be weeks or months
 */
public record Spacing(Period period, Optional<Problem> oddDate) {
    private static final Pattern MONTH =
            Pattern.compile("month|monat|mois|maand|(?<![a-z])(m[eê]s|mese|ym)(?![a-z])|月");
    private static final Pattern WEEK = Pattern.compile("week|wk|woche|semaine|semana|settimana");
    private static final int FEWEST_MONTHS = 3;
    private static final int MONTHS_IN_YEAR = 12;

    static Spacing of(Period period) {
        return new Spacing(period, Optional.empty());
    }

    /** Returns whether a column's name, in lower case, speaks of weeks or months. */
    static boolean namesPeriod(String name) {
        return WEEK.matcher(name).find() || MONTH.matcher(name).find();
    }

    /**
     * Reads a column's spacing.
     *
     * @param said the period that the source gives for these dates
     * @param name the column's name in lower case
     * @param enough how many dates it takes for their spacing to show weeks
     */
    static Spacing of(DateColumn dates, Optional<Period> said, String name, Source source, int enough) {
        if (said.isPresent() || dates.isWeeks()) {
            return of(said.orElse(Period.WEEK));
        }
        int[] days = dates.days();
        Cadence cadence = new Cadence(days);
        if (dates.mayBeWeeks()) {
            requireMonths(dates, cadence, name);
        }
        DateHabits habits = source.spelling().habits();
        // Where a day without a row had no cases, a few dates can fall into a pattern by chance.
        boolean sparse = source.absentIsZero() || source.layout() == Layout.CASES;
        boolean saysMonths = habits.says(Period.MONTH);
        boolean saysOther = habits.period().isPresent() && !saysMonths;
        if (!(sparse && habits.period().isPresent())) {
            refuseQuarters(dates, cadence, source);
        }
        if (dates.isMonths()
                || (cadence.isMonthly(saysMonths ? 2 : Math.max(enough, FEWEST_MONTHS)) && !(sparse && saysOther))) {
            return of(Period.MONTH);
        }
        if (cadence.isWeekly(enough)) {
            return of(Period.WEEK);
        }
        return new Spacing(
                Period.DAY,
                cadence.slip().filter(slip -> !(sparse && saysOther)).map(slip -> describe(slip, dates, days)));
    }

    /** 2022-01 to 2022-12 could be twelve weeks. A thirteenth in a row could not. */
    private static void requireMonths(DateColumn dates, Cadence cadence, String name) {
        boolean shown =
                cadence.isMonthly(MONTHS_IN_YEAR + 1) || MONTH.matcher(name).find();
        if (!shown || WEEK.matcher(name).find()) {
            throw new InvalidInputException(
                    dates.cell(0).position(),
                    Row.quote(dates.cell(0).text())
                            + " could be a month or a week. For months set period: month. For weeks write date: {week: COLUMN}");
        }
    }

    private static void refuseQuarters(DateColumn dates, Cadence cadence, Source source) {
        Optional<Integer> months = cadence.longerThanMonthly();
        if (months.isPresent() && source.signals().stream().anyMatch(Signal::isCount)) {
            throw new InvalidInputException(
                    dates.cell(0).position(),
                    "these counts are " + months.get() + " months apart, but a period is a day, a week or a month."
                            + " Their running totals can be read, with kind: cumulative and period: month");
        }
    }

    private static Problem describe(Cadence.Slip slip, DateColumn dates, int[] days) {
        Node.Text cell = dates.cell(IntStream.range(0, days.length)
                .filter(i -> days[i] == slip.day())
                .findFirst()
                .orElseThrow());
        String period = slip.period().name().toLowerCase(Locale.ROOT);
        return new Problem(
                cell.position(),
                Row.quote(cell.text()) + " is out of step: nearly all of the "
                        + Arrays.stream(days).distinct().count() + " dates are a " + period + " apart");
    }
}
