package org.epiloom.data.dataset;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.BitSet;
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
import org.epiloom.api.option.Problems;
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
        if (choosePeriod(all, observed, problems) == Period.DAY) {
            return new Calendar(Period.DAY, first, last);
        }
        DayOfWeek end = lastWeekday(all, problems);
        return trim(
                new Calendar(
                        Period.WEEK,
                        first.with(TemporalAdjusters.nextOrSame(end)),
                        last.with(TemporalAdjusters.previousOrSame(end))),
                observed);
    }

    private Period choosePeriod(List<Observed> all, List<Observed> observed, Problems problems) {
        Optional<Observed> weekly = observed.stream()
                        .allMatch(one -> one.track().isWeekly())
                ? observed.stream().findFirst()
                : all.stream()
                        .filter(one -> one.track().isWeekly() && one.signal().kind() == Series.Kind.NEW)
                        .findFirst();
        if (weekly.isEmpty() || period.equals(Optional.of(Period.WEEK))) {
            return period.orElse(Period.DAY);
        }
        String cause = "the rows of '" + weekly.get().signal().name() + "' are seven days apart";
        if (period.isPresent()) {
            throw new InvalidInputException(position, cause + ", and cannot be split into days. Set period: week");
        }
        problems.warning(position, cause + ", so periods and the horizon are weeks. Set period: week to say so");
        return Period.WEEK;
    }

    /** Weekly rows keep their dates, and daily ones are gathered to match. */
    private DayOfWeek lastWeekday(List<Observed> all, Problems problems) {
        Map<DayOfWeek, Signal> ends = new EnumMap<>(DayOfWeek.class);
        all.stream().filter(one -> one.track().isWeekly()).forEach(one -> IntStream.of(one.firstDay(), one.lastDay())
                .forEach(day -> ends.putIfAbsent(LocalDate.ofEpochDay(day).getDayOfWeek(), one.signal())));
        String found = ends.entrySet().stream()
                .map(end -> "'" + end.getValue().name() + "' on "
                        + end.getKey().name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" and "));
        if (ends.size() > 1) {
            throw new InvalidInputException(
                    position, "weekly sources cannot be joined when their weeks end on different days: " + found);
        }
        DayOfWeek end = ends.keySet().stream().findFirst().or(() -> weekEnds).orElse(DayOfWeek.SATURDAY);
        if (end != weekEnds.orElse(end)) {
            problems.warning(position, "week_ends was not used, since weekly rows keep their dates: " + found);
        }
        return end;
    }

    private Calendar trim(Calendar weeks, List<Observed> observed) {
        BitSet filled = new BitSet();
        for (Observed one : observed) {
            double[] values = weeks.values(one.track(), one.signal().kind(), weeks.size(), Integer.MAX_VALUE);
            IntStream.range(0, values.length)
                    .filter(i -> !Double.isNaN(values[i]))
                    .forEach(filled::set);
        }
        if (filled.isEmpty()) {
            throw new InvalidInputException(
                    position,
                    "the data holds no whole week. Daily counts make a week only when all seven are there."
                            + " If a day without a row had none, set absent_rows: zero in the source");
        }
        return new Calendar(
                Period.WEEK,
                weeks.first().plusWeeks(filled.nextSetBit(0)),
                weeks.first().plusWeeks(filled.length() - 1));
    }

    private record Observed(Signal signal, VintageSeries track) {
        int firstDay() {
            return track.firstDay().orElseThrow();
        }

        int lastDay() {
            return track.lastDay().orElseThrow();
        }
    }
}
