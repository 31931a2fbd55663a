package org.epiloom.data.source;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.Cadence;

/**
 * A source with {@code absent_rows: zero}. Every count of every region runs from the source's first date to the last of
 * all the data. Were the zeros to end at a last row, a zero in place of a gap would tell a model of cases to come.
 */
final class SparseSource {
    private final Source source;
    private final Map<String, Map<String, VintageSeries>> tracks = new TreeMap<>();
    private final NavigableSet<Integer> days = new TreeSet<>();
    private final Set<Period> periods = EnumSet.noneOf(Period.class);
    private int lastValueDay = Integer.MIN_VALUE;

    SparseSource(Source source) {
        this.source = source;
    }

    void hold(String region, Signal signal, VintageSeries track) {
        tracks.computeIfAbsent(region, name -> new HashMap<>()).put(signal.name(), track);
        track.rowDays().forEach(days::add);
        periods.add(track.period());
        if (!signal.knownAhead()) {
            lastValueDay = Math.max(lastValueDay, track.lastDay().orElse(lastValueDay));
        }
    }

    int firstDay() {
        return days.first();
    }

    int lastObservedDay() {
        return source.signals().stream().allMatch(Signal::knownAhead) ? Integer.MIN_VALUE : lastReportedDay();
    }

    /** Later rows, with empty cells or what is known ahead, are days still to come, and show nothing of the days between. */
    private int lastReportedDay() {
        return Math.max(days.first(), lastValueDay);
    }

    void addTo(Observations observations, int lastDay, Problems problems) {
        Period period = period();
        int filledTo = lastReportedDay();
        for (Map.Entry<String, Map<String, VintageSeries>> region : tracks.entrySet()) {
            for (Signal signal : source.signals()) {
                VintageSeries track = region.getValue().getOrDefault(signal.name(), VintageSeries.EMPTY);
                if (signal.isCount()) {
                    int end = end(
                            Optional.ofNullable(
                                    observations.tracks(region.getKey()).get(signal.name())),
                            lastDay);
                    track = track.withZeros(
                            days.first(), signal.knownAhead() ? Math.max(end, days.last()) : end, period);
                    filledTo = Math.max(filledTo, end);
                }
                observations.join(region.getKey(), signal, track);
            }
        }
        if (period.between(LocalDate.ofEpochDay(lastReportedDay()), LocalDate.ofEpochDay(filledTo)) > 0) {
            problems.warning(
                    source.keys().get("absent_rows").position(),
                    "this source's last row is for " + LocalDate.ofEpochDay(lastReportedDay())
                            + ", and its counts are 0 from then to " + LocalDate.ofEpochDay(filledTo)
                            + ", as other data goes on. Check that it is up to date");
        }
    }

    /** Signals with dates of their own may each have too few to show what all of them do. */
    private Period period() {
        if (periods.contains(Period.MONTH) && days.stream().allMatch(day -> day == Cadence.monthEnd(day))) {
            return Period.MONTH;
        }
        Cadence cadence = new Cadence(days.stream().mapToInt(Integer::intValue).toArray());
        return periods.contains(Period.WEEK) && cadence.isWeekly(1) ? Period.WEEK : Period.DAY;
    }

    /** Returns the last day to fill: the data's, unless another source takes the series over before then. */
    private int end(Optional<VintageSeries> other, int lastDay) {
        int next = other.stream()
                .flatMapToInt(VintageSeries::rowDays)
                .filter(day -> day > lastReportedDay())
                .findFirst()
                .orElse(lastDay + 1);
        return Math.max(lastReportedDay(), next - 1);
    }
}
