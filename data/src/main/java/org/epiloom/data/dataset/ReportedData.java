package org.epiloom.data.dataset;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.data.source.Observations;
import org.epiloom.data.source.Signal;
import org.epiloom.data.source.VintageSeries;
import org.epiloom.engine.study.Dataset;

/** The dataset over a scenario's sources. It keeps their rows once, and makes each origin's series when asked. */
public final class ReportedData implements Dataset {
    private static final List<String> TOTALS = List.of("cases", "recoveries", "deaths");
    private static final String ACTIVE = "active";

    private final Observations observations;
    private final List<String> regions;
    private final Map<String, Double> populations;
    private final Calendar calendar;
    private final Repairs repairs;
    private final Map<String, Series.Kind> kinds = new TreeMap<>();
    private final boolean derivesActive;

    ReportedData(
            Observations observations,
            List<String> regions,
            Map<String, Double> populations,
            Calendar calendar,
            Repairs repairs) {
        this.observations = observations;
        this.regions = List.copyOf(regions);
        this.populations = populations;
        this.calendar = calendar;
        this.repairs = repairs;
        observations.signals().forEach(signal -> kinds.put(signal.name(), signal.kind()));
        derivesActive = !kinds.containsKey(ACTIVE)
                && TOTALS.stream().allMatch(name -> kinds.get(name) == Series.Kind.CUMULATIVE);
        if (derivesActive) {
            kinds.put(ACTIVE, Series.Kind.CURRENT);
        }
    }

    @Override
    public Period period() {
        return calendar.period();
    }

    @Override
    public LocalDate firstDate() {
        return calendar.first();
    }

    @Override
    public LocalDate lastDate() {
        return calendar.last();
    }

    @Override
    public List<String> regions() {
        return regions;
    }

    @Override
    public Map<String, Series.Kind> signals() {
        return Collections.unmodifiableMap(kinds);
    }

    @Override
    public Set<String> knownAhead() {
        return observations.signals().stream()
                .filter(Signal::knownAhead)
                .map(Signal::name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public Optional<LocalDate> firstRevision() {
        OptionalInt first = observations.firstRevision();
        return first.isPresent() ? Optional.of(calendar.endOf(first.getAsInt())) : Optional.empty();
    }

    @Override
    public Region knownOn(String region, LocalDate origin) {
        return region(region, calendar.sizeTo(origin), knownBy(origin), repairs);
    }

    @Override
    public Region latest(String region) {
        return region(region, calendar.size(), Integer.MAX_VALUE, Repairs.NONE);
    }

    /** Returns the newest of all rows, with the repairs that would be made at the last date. */
    public Region repaired(String region) {
        return region(region, calendar.size(), Integer.MAX_VALUE, repairs);
    }

    @Override
    public byte[] fingerprint(String region, LocalDate origin) {
        Hasher hash = Hashing.murmur3_128().newHasher();
        addText(hash, region);
        hash.putLong(firstDate().toEpochDay())
                .putLong(origin.toEpochDay())
                .putInt(period().days())
                .putInt(observations.firstRevision().orElse(Integer.MIN_VALUE))
                .putDouble(populations.getOrDefault(region, 0.0))
                .putBoolean(derivesActive);
        observations.tracks(region).forEach((name, track) -> {
            Signal signal = observations.signal(name);
            addText(hash, name);
            hash.putInt(Signal.KINDS.indexOf(signal.kind().name().toLowerCase(Locale.ROOT)))
                    .putBoolean(signal.knownAhead());
            repairs.of(signal)
                    .forEach(repair ->
                            addText(hash, repair.method() + repair.over().orElse(0)));
            track.addTo(hash, signal.knownAhead() ? Integer.MAX_VALUE : (int) origin.toEpochDay(), knownBy(origin));
        });
        return hash.hash().asBytes();
    }

    private static void addText(Hasher hash, String text) {
        hash.putInt(text.length()).putUnencodedChars(text);
    }

    private int knownBy(LocalDate origin) {
        return Math.max((int) origin.toEpochDay(), observations.firstRevision().orElse(Integer.MIN_VALUE));
    }

    private Region region(String region, int size, int knownBy, Repairs wanted) {
        Map<String, Series> signals = new HashMap<>();
        observations.tracks(region).forEach((name, track) -> {
            Signal signal = observations.signal(name);
            double[] values = calendar.values(
                    track, signal.kind(), signal.knownAhead() ? sizeAhead(track, size, knownBy) : size, knownBy);
            if (hasValue(values)) {
                signals.put(name, repair(series(signal.kind(), values), wanted.of(signal)));
            }
        });
        if (derivesActive && signals.keySet().containsAll(TOTALS)) {
            double[] active = active(TOTALS.stream().map(signals::get).toList(), size);
            if (hasValue(active)) {
                signals.put(ACTIVE, Series.ofLevels(active));
            }
        }
        return new Region(region, population(region), signals);
    }

    @Override
    public OptionalDouble population(String region) {
        Double people = populations.get(region);
        return people == null ? OptionalDouble.empty() : OptionalDouble.of(people);
    }

    private int sizeAhead(VintageSeries track, int size, int knownBy) {
        int[] lastDay = {(int) firstDate().toEpochDay()};
        track.forEach(Integer.MAX_VALUE, knownBy, (day, value) -> lastDay[0] = day);
        return Math.max(size, calendar.sizeTo(calendar.endOf(lastDay[0])));
    }

    private static Series series(Series.Kind kind, double[] values) {
        return switch (kind) {
            case NEW -> Series.ofCounts(values);
            case CUMULATIVE -> Series.ofTotals(values);
            case CURRENT -> Series.ofLevels(values);
        };
    }

    private Series repair(Series series, List<Repair> steps) {
        Series repaired = series;
        for (Repair step : steps) {
            repaired = step.apply(repaired, period());
        }
        return repaired.repairOf(series);
    }

    private static double[] active(List<Series> totals, int size) {
        double[] active = new double[size];
        Arrays.setAll(
                active,
                i -> totals.get(0).total(i)
                        - totals.get(1).total(i)
                        - totals.get(2).total(i));
        return active;
    }

    private static boolean hasValue(double[] values) {
        for (double value : values) {
            if (!Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }
}
