package org.epiloom.data.dataset;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.Cadence;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.source.Observations;
import org.epiloom.data.source.Signal;
import org.epiloom.data.source.VintageSeries;

/** The keys {@code period} and {@code week_ends}, from which the data's dates make a calendar. */
record CalendarChoice(Optional<Period> period, Optional<DayOfWeek> weekEnds, Position position) {
    private static final int LONGEST_DAYS = 200 * 366;

    static CalendarChoice read(Node.Mapping scenario, Problems problems) {
        Optional<Node> period = scenario.find("period");
        return new CalendarChoice(
                period.flatMap(
                        node -> problems.attempt(() -> Period.valueOf(constant(node, "period", DataReader.PERIODS)))),
                scenario.find("week_ends")
                        .flatMap(node ->
                                problems.attempt(() -> DayOfWeek.valueOf(constant(node, "day", DataReader.WEEKDAYS)))),
                period.or(() -> scenario.find("data")).orElse(scenario).position());
    }

    DateHabits habits() {
        return new DateHabits(period, weekEnds, Optional.empty());
    }

    private static String constant(Node node, String what, List<String> words) {
        return new Node.Text(node.asText().toLowerCase(Locale.ROOT), node.position())
                .asChoice(what, words)
                .toUpperCase(Locale.ROOT);
    }

    /** Returns the calendar from the first to the last period in which the regions observed anything. */
    Calendar fit(Observations observations, List<String> regions, Problems problems) {
        List<Observed> all = new ArrayList<>();
        regions.forEach(region -> observations
                .tracks(region)
                .forEach((name, track) -> all.add(new Observed(observations.signal(name), track))));
        List<Observed> observed =
                all.stream().filter(one -> !one.signal().knownAhead()).toList();
        if (observed.isEmpty()) {
            throw new InvalidInputException(
                    position, "the data has no observed value for these regions: every cell is empty");
        }
        LocalDate first = LocalDate.ofEpochDay(
                observed.stream().mapToInt(Observed::firstDay).min().orElseThrow());
        LocalDate last = LocalDate.ofEpochDay(
                observed.stream().mapToInt(Observed::lastDay).max().orElseThrow());
        if (ChronoUnit.DAYS.between(first, last) > LONGEST_DAYS) {
            throw new InvalidInputException(
                    position,
                    "the data runs from " + first + " to " + last
                            + ", beyond the limit of 200 years. Is a year mistyped?");
        }
        checkOddDates(all, observed, problems);
        Period chosen = choosePeriod(all, observed, problems);
        if (chosen == Period.DAY) {
            return new Calendar(Period.DAY, first, last);
        }
        if (chosen == Period.WEEK) {
            DayOfWeek end = lastWeekday(all, observed, problems);
            return trim(
                    new Calendar(
                            chosen,
                            first.with(TemporalAdjusters.nextOrSame(end)),
                            last.with(TemporalAdjusters.previousOrSame(end))),
                    observed);
        }
        LocalDate lastEnd = chosen.plus(last, 0);
        boolean isWhole = last.equals(lastEnd)
                || observed.stream()
                        .anyMatch(one -> one.track().period() == chosen
                                && Cadence.monthEnd(one.lastDay()) == lastEnd.toEpochDay());
        return trim(new Calendar(chosen, chosen.plus(first, 0), isWhole ? lastEnd : chosen.plus(last, -1)), observed);
    }

    /** A week's count that is read as a day's makes every forecast seven times too high. */
    private void checkOddDates(List<Observed> all, List<Observed> observed, Problems problems) {
        Optional<Problem> ofCounts = all.stream()
                .filter(Observed::isCount)
                .flatMap(one -> one.track().spacing().oddDate().stream())
                .findFirst();
        boolean decidesPeriod = observed.stream()
                .allMatch(one -> one.track().period() != Period.DAY
                        || one.track().spacing().oddDate().isPresent());
        Optional<Problem> odd = ofCounts.or(() -> observed.stream()
                .filter(one -> decidesPeriod)
                .flatMap(one -> one.track().spacing().oddDate().stream())
                .findFirst());
        if (odd.isEmpty()) {
            return;
        }
        if (period.isEmpty() || (ofCounts.isPresent() && period.get() != Period.DAY)) {
            throw new InvalidInputException(
                    odd.get().position(),
                    odd.get().message() + ". Correct it, or set period: day if each row is for its own day");
        }
        problems.warning(odd.get().position(), odd.get().message() + ". Each row is read as that of its own day");
    }

    private Period choosePeriod(List<Observed> all, List<Observed> observed, Problems problems) {
        Period chosen = period.orElse(Period.DAY);
        for (Period rows : List.of(Period.WEEK, Period.MONTH)) {
            Optional<Observed> decisive = decisive(rows, all, observed);
            if (decisive.isPresent() && period.isEmpty()) {
                chosen = rows;
            }
        }
        for (Period rows : List.of(Period.MONTH, Period.WEEK)) {
            Optional<Observed> decisive = decisive(rows, all, observed);
            if (decisive.isEmpty()) {
                continue;
            }
            String cause = "the rows of '" + decisive.get().signal().name() + "' are "
                    + (rows == Period.WEEK ? "seven days" : "a month") + " apart";
            if (rows != chosen) {
                throw new InvalidInputException(
                        position,
                        cause + ", and cannot be split into " + word(chosen) + "s. "
                                + (period.isPresent() ? "Set period: " + word(rows) : "Leave out one of the sources"));
            }
            if (period.isEmpty()) {
                problems.warning(
                        position,
                        cause + ", so periods and the horizon are " + word(rows) + "s. Set period: " + word(rows)
                                + " to say so");
            }
        }
        return chosen;
    }

    /**
     * Returns a signal whose rows settle the period: counts, or any if all rows are so far apart. Monthly totals and
     * levels can be read at a shorter period too, and weekly levels at a longer one.
     */
    private Optional<Observed> decisive(Period rows, List<Observed> all, List<Observed> observed) {
        boolean alike = observed.stream().allMatch(one -> one.track().period() == rows);
        return (alike ? observed : all)
                .stream()
                        .filter(one -> one.track().period() == rows)
                        .filter(one -> one.isCount() || (alike && !fitsAnother(one)))
                        .findFirst();
    }

    private boolean fitsAnother(Observed one) {
        return one.track().period() == Period.MONTH
                ? period.isPresent()
                : period.equals(Optional.of(Period.MONTH)) && one.signal().kind() == Series.Kind.CURRENT;
    }

    private static String word(Period period) {
        return period.name().toLowerCase(Locale.ROOT);
    }

    /** Weekly rows keep their dates, and daily ones are gathered to match. */
    private DayOfWeek lastWeekday(List<Observed> all, List<Observed> observed, Problems problems) {
        Map<DayOfWeek, Signal> ends = new EnumMap<>(DayOfWeek.class);
        all.stream().filter(one -> one.track().period() == Period.WEEK).forEach(one -> IntStream.of(
                        one.firstDay(), one.lastDay())
                .forEach(day -> ends.putIfAbsent(LocalDate.ofEpochDay(day).getDayOfWeek(), one.signal())));
        String found = ends.entrySet().stream()
                .map(end -> "'" + end.getValue().name() + "' on "
                        + end.getKey().name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" and "));
        if (ends.size() > 1) {
            throw new InvalidInputException(
                    position, "weekly sources cannot be joined when their weeks end on different days: " + found);
        }
        DayOfWeek end =
                ends.keySet().stream().findFirst().or(() -> weekEnds).orElseGet(() -> usualWeekEnd(observed, problems));
        if (end != weekEnds.orElse(end)) {
            problems.warning(position, "week_ends was not used, since weekly rows keep their dates: " + found);
        }
        return end;
    }

    /** Returns Saturday, unless the data is totals that are never published then. */
    private DayOfWeek usualWeekEnd(List<Observed> observed, Problems problems) {
        if (observed.stream().anyMatch(one -> one.signal().kind() != Series.Kind.CUMULATIVE)) {
            return DayOfWeek.SATURDAY;
        }
        Map<DayOfWeek, Integer> totals = new EnumMap<>(DayOfWeek.class);
        observed.forEach(one -> one.track()
                .forEach(
                        Integer.MAX_VALUE,
                        Integer.MAX_VALUE,
                        (day, total) -> totals.merge(LocalDate.ofEpochDay(day).getDayOfWeek(), 1, Integer::sum)));
        if (totals.containsKey(DayOfWeek.SATURDAY)) {
            return DayOfWeek.SATURDAY;
        }
        DayOfWeek busiest = Collections.max(
                        totals.entrySet(),
                        Map.Entry.<DayOfWeek, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .getKey();
        String name = busiest.name().toLowerCase(Locale.ROOT);
        problems.warning(
                position,
                "no total is for a saturday, so weeks end on " + name + ". Set week_ends: " + name + " to say so");
        return busiest;
    }

    private Calendar trim(Calendar calendar, List<Observed> observed) {
        BitSet filled = new BitSet();
        for (Observed one : observed) {
            double[] values = calendar.values(one.track(), one.signal().kind(), calendar.size(), Integer.MAX_VALUE);
            IntStream.range(0, values.length)
                    .filter(i -> !Double.isNaN(values[i]))
                    .forEach(filled::set);
        }
        if (filled.isEmpty()) {
            String word = word(calendar.period());
            throw new InvalidInputException(
                    position,
                    "the data holds no whole " + word + ". "
                            + (observed.stream().anyMatch(Observed::isCount)
                                    ? "Daily counts make a " + word + " only when all its days are there."
                                            + " If a day without a row had none, set absent_rows: zero in the source"
                                    : "No total or level is for a " + word
                                            + "'s last day. With period: day, all are used"));
        }
        return new Calendar(calendar.period(), calendar.date(filled.nextSetBit(0)), calendar.date(filled.length() - 1));
    }

    private record Observed(Signal signal, VintageSeries track) {
        boolean isCount() {
            return signal.kind() == Series.Kind.NEW;
        }

        int firstDay() {
            return track.firstDay().orElseThrow();
        }

        int lastDay() {
            return track.lastDay().orElseThrow();
        }
    }
}
