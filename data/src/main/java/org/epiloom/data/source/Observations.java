package org.epiloom.data.source;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Problems;

/** All that a scenario's sources report, joined on region and signal. */
public final class Observations {
    private final Map<String, Signal> signals = new TreeMap<>();
    private final Map<String, Map<String, VintageSeries>> tracks = new HashMap<>();
    private final Map<String, Double> populations = new HashMap<>();
    private final Set<String> aggregates = new HashSet<>();
    private final Map<Source, SparseSource> sparse = new LinkedHashMap<>();
    private OptionalInt firstRevision = OptionalInt.empty();
    private boolean hasUnplacedSource;

    void declare(Source source) {
        hasUnplacedSource |= !source.namesRegions();
        source.signals().forEach(this::declare);
    }

    private void declare(Signal signal) {
        Signal earlier = signals.putIfAbsent(signal.name(), signal);
        if (earlier != null && (earlier.kind() != signal.kind() || earlier.knownAhead() != signal.knownAhead())) {
            throw new InvalidInputException(
                    signal.position(),
                    "an earlier source gives '" + signal.name()
                            + "' with another kind or known_ahead. Make them agree, or rename one");
        }
    }

    void add(Source source, String region, Signal signal, VintageSeries read) {
        // A total or level keeps its date, for a scenario that goes by days or weeks.
        boolean isMonths = signal.isCount()
                || source.absentIsZero()
                || source.spelling().habits().says(Period.MONTH);
        VintageSeries track = isMonths && read.period() == Period.MONTH ? read.byMonthEnds() : read;
        if (source.absentIsZero()) {
            sparse.computeIfAbsent(source, SparseSource::new).hold(region, signal, track);
        } else {
            join(region, signal, track);
        }
    }

    /** Adds the sources whose absent rows are 0, which had to wait until the data's last day was known. */
    public void fillAbsentRows(Problems problems) {
        if (sparse.isEmpty()) {
            return;
        }
        int lastDay = IntStream.concat(
                        sparse.values().stream().mapToInt(SparseSource::lastObservedDay),
                        tracks.values().stream()
                                .flatMap(own -> own.entrySet().stream())
                                .filter(entry -> !signal(entry.getKey()).knownAhead())
                                .flatMapToInt(entry -> entry.getValue().lastDay().stream()))
                .max()
                .orElseThrow();
        // Later sources go first, so that the zeros of an earlier one can end where they begin.
        sparse.values().stream()
                .sorted(Comparator.comparingInt(SparseSource::firstDay).reversed())
                .forEach(source -> source.addTo(this, lastDay, problems));
        sparse.clear();
    }

    void join(String region, Signal signal, VintageSeries track) {
        Map<String, VintageSeries> own = tracks.computeIfAbsent(region, name -> new TreeMap<>());
        if (track.lastDay().isEmpty()) {
            return;
        }
        String both = "an earlier source also gives '" + signal.name() + "' for " + region;
        own.merge(signal.name(), track, (earlier, later) -> {
            if (earlier.period() != later.period()) {
                throw new InvalidInputException(
                        signal.position(),
                        both + ", but one is " + adverb(earlier.period()) + " and the other " + adverb(later.period()));
            }
            return earlier.join(
                    later,
                    date -> new InvalidInputException(
                            signal.position(),
                            both + " on " + date + ", with another value. Rename one of the signals"));
        });
    }

    private static String adverb(Period period) {
        return switch (period) {
            case DAY -> "daily";
            case WEEK -> "weekly";
            case MONTH -> "monthly";
        };
    }

    void addPopulation(String region, double people) {
        if (people > 0) {
            populations.putIfAbsent(region, people);
        }
    }

    void addAggregates(Set<String> regions) {
        aggregates.addAll(regions);
    }

    void addRevision(int day) {
        firstRevision = OptionalInt.of(Math.min(day, firstRevision.orElse(day)));
    }

    /** Gives every region the levels of a source that has no regions, such as a calendar of holidays. */
    public void shareLevels() {
        Map<String, VintageSeries> shared = tracks(Source.ALL);
        boolean levels = shared.keySet().stream().allMatch(name -> signal(name).kind() == Series.Kind.CURRENT);
        if (hasUnplacedSource && tracks.size() > 1 && levels && tracks.remove(Source.ALL) != null) {
            tracks.values().forEach(own -> shared.forEach(own::putIfAbsent));
        }
    }

    /** Returns the signals, sorted by name. */
    public List<Signal> signals() {
        return List.copyOf(signals.values());
    }

    public Signal signal(String name) {
        return Objects.requireNonNull(signals.get(name));
    }

    /** Returns the regions, sorted by name. */
    public List<String> regions() {
        return tracks.keySet().stream().sorted().toList();
    }

    /** Returns a region's signals that have any value. */
    public Map<String, VintageSeries> tracks(String region) {
        return Collections.unmodifiableMap(tracks.getOrDefault(region, Map.of()));
    }

    public Map<String, Double> populations() {
        return Collections.unmodifiableMap(populations);
    }

    /** Returns the regions that are sums of others, and so are left out unless a scenario lists them. */
    public Set<String> aggregates() {
        return aggregates.size() == tracks.size() ? Set.of() : Collections.unmodifiableSet(aggregates);
    }

    /** Returns the day of the first revision, in days from 1970. */
    public OptionalInt firstRevision() {
        return firstRevision;
    }
}
