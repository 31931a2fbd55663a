package org.epiloom.data.dataset;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;

/** Looks for oddities in one series. */
final class SeriesCheck {
    private static final int WEEK = 7;
    private static final int WEEKS_THAT_SHOW_A_HABIT = 4;
    private static final int PERIODS_THAT_SHOW_A_KIND = 14;
    private static final int FEWEST_TELLING_GAPS = 3;
    private static final double TELLING_SHARE_OF_GAPS = 0.2;

    /** A fall to zero is telling only from a level at which chance would not give it. */
    private static final double CLEARLY_ABOVE_ZERO = 10;

    private final Series series;
    private final Calendar calendar;
    private final ReportRates rates;
    /** Per period, at the index of each report. */
    private final double[] counts;

    private final int first;
    private final int last;
    private final Map<DataAnomaly, Sighting> found = new EnumMap<>(DataAnomaly.class);

    /**
     * One oddity in one series.
     *
     * @param size how much it matters, for choosing the examples to show
     */
    record Sighting(double size, Supplier<String> detail) {}

    private SeriesCheck(Series series, Calendar calendar) {
        this.series = series;
        this.calendar = calendar;
        rates = new ReportRates(series);
        counts = rates.atReports();
        int from = 0;
        int to = counts.length - 1;
        while (from < to && Double.isNaN(reported(from))) {
            from++;
        }
        while (to > from && Double.isNaN(reported(to))) {
            to--;
        }
        first = from;
        last = to;
    }

    static Map<DataAnomaly, Sighting> of(Series series, Optional<Series> ceiling, Calendar calendar) {
        SeriesCheck check = new SeriesCheck(series, calendar);
        check.findGaps();
        if (series.kind() != Series.Kind.CURRENT) {
            check.findFallsAndBacklogs();
            check.findZeros();
            check.findIncompleteEnd();
            check.findWrongKind();
            check.findWeeklyReports();
            ceiling.ifPresent(check::findExcess);
        }
        return check.found;
    }

    private double reported(int index) {
        return series.kind() == Series.Kind.CUMULATIVE ? series.total(index) : counts[index];
    }

    private void findGaps() {
        int gaps = 0;
        int firstGap = 0;
        for (int i = last; i > first; i--) {
            if (Double.isNaN(reported(i))) {
                gaps++;
                firstGap = i;
            }
        }
        if (rates.sums() > 0) {
            note(DataAnomaly.UNEVEN, gaps, gaps + " missing, the first on ", firstGap);
        } else if (gaps > 0) {
            note(
                    lacksZeros(gaps) ? DataAnomaly.SPARSE : DataAnomaly.GAPS,
                    gaps,
                    gaps + " missing, the first on ",
                    firstGap);
        }
        if (last < calendar.size() - 1) {
            note(DataAnomaly.STOPS, calendar.size() - last, "after ", last);
        }
    }

    /** Returns whether the gaps may be where the zeros are, as in a table with rows only for the days with cases. */
    private boolean lacksZeros(int gaps) {
        return series.kind() == Series.Kind.NEW
                && gaps >= FEWEST_TELLING_GAPS
                && gaps >= TELLING_SHARE_OF_GAPS * (last - first + 1)
                && Arrays.stream(counts).noneMatch(count -> count == 0);
    }

    private void findIncompleteEnd() {
        if (last == calendar.size() - 1 && IncompleteReport.isShort(rates.throughout(), last, calendar.period())) {
            double before = rates.throughout()[last - calendar.period().perWeek()];
            note(
                    DataAnomaly.INCOMPLETE,
                    before - counts[last],
                    String.format(
                            Locale.ROOT,
                            "%,.0f against %,.0f a %s before, on ",
                            counts[last],
                            before,
                            calendar.period() == Period.MONTH ? "month" : "week"),
                    last);
        }
    }

    private void findFallsAndBacklogs() {
        for (int i = first; i <= last; i++) {
            if (counts[i] < 0) {
                noteAmount(DataAnomaly.FALLS, series.overSpan(i), i);
            } else if (Backlog.isBacklog(counts, i, calendar.period())) {
                noteAmount(DataAnomaly.BACKLOG, series.overSpan(i), i);
            }
        }
    }

    /** Finds a total that has become 0, or counts that have been 0 for weeks after a busy time. */
    private void findZeros() {
        int start = last + 1;
        boolean totalIsZero = series.total(last) == 0;
        while (start > first && !(Math.abs(totalIsZero ? reported(start - 1) : counts[start - 1]) > 0)) {
            start--;
        }
        int quiet = last + 1 - start;
        int weeks = 2 * calendar.period().perWeek();
        double before = Arrays.stream(counts, Math.max(0, start - weeks), start)
                .filter(count -> count >= 0)
                .average()
                .orElse(0);
        if (start > first && (totalIsZero || (quiet >= weeks && before >= CLEARLY_ABOVE_ZERO))) {
            note(DataAnomaly.ZERO, totalIsZero ? reported(start - 1) : before, "from ", start);
        }
    }

    private void findWrongKind() {
        int rises = 0;
        int falls = 0;
        double before = reported(first);
        for (int i = first + 1; i <= last; i++) {
            double now = reported(i);
            rises += now > before ? 1 : 0;
            falls += now < before ? 1 : 0;
            before = Double.isNaN(now) ? before : now;
        }
        if (rises + falls < PERIODS_THAT_SHOW_A_KIND) {
            return;
        }
        if (series.kind() == Series.Kind.NEW && falls == 0) {
            note(DataAnomaly.RISES, rises, "up to ", last);
        } else if (series.kind() == Series.Kind.CUMULATIVE && 2 * falls > rises) {
            note(DataAnomaly.SWINGS, falls, falls + " falls up to ", last);
        }
    }

    /** Finds reports that follow each other at exactly seven days, with nothing between them. */
    private void findWeeklyReports() {
        int previous = Integer.MIN_VALUE / 2;
        int run = 0;
        for (int i = first; i <= last && calendar.period() == Period.DAY; i++) {
            boolean isReport = Double.isNaN(series.value(i)) ? !Double.isNaN(reported(i)) : counts[i] != 0;
            if (isReport) {
                run = i - previous == WEEK ? run + 1 : 1;
                previous = i;
                if (run >= WEEKS_THAT_SHOW_A_HABIT) {
                    note(DataAnomaly.WEEKLY, run, "from ", i - (run - 1) * WEEK);
                }
            }
        }
    }

    private void findExcess(Series cases) {
        for (int i = first; i <= last; i++) {
            if (series.total(i) > cases.total(i)) {
                noteAmount(DataAnomaly.EXCEEDS, series.total(i) - cases.total(i), i);
            }
        }
    }

    private void noteAmount(DataAnomaly oddity, double amount, int index) {
        String pattern = Math.abs(amount) >= 1 && amount == Math.rint(amount) ? "%+,.0f on %s" : "%+,.2f on %s";
        keepLargest(
                oddity, new Sighting(Math.abs(amount), () -> String.format(Locale.ROOT, pattern, amount, date(index))));
    }

    private void note(DataAnomaly oddity, double size, String words, int index) {
        keepLargest(oddity, new Sighting(size, () -> words + date(index)));
    }

    private void keepLargest(DataAnomaly oddity, Sighting sighting) {
        found.merge(oddity, sighting, (one, other) -> other.size() > one.size() ? other : one);
    }

    private LocalDate date(int index) {
        return calendar.date(index);
    }
}
