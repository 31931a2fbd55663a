package org.epiloom.data.dataset;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.data.cell.RoundedNumber;
import org.epiloom.engine.study.Dataset;

/** Says what looks wrong in a dataset, in one sentence for each signal and kind of fault however many regions have it. */
public final class DataCheck {
    private static final int EXAMPLES = 3;

    /** The signals that are known to count people. */
    private static final Set<String> PEOPLE = Set.of("cases", "admissions", "deaths", "active");

    private DataCheck() {}

    /** Returns the warnings about the newest data, before any repair. */
    public static List<String> warnings(Dataset data) {
        Calendar calendar = new Calendar(data.period(), data.firstDate(), data.lastDate());
        Map<String, Map<DataAnomaly, Summary>> summaries = new TreeMap<>();
        DataAnomaly absence = data.firstRevision().isPresent() ? DataAnomaly.UNREVISED : DataAnomaly.ABSENT;
        for (String name : data.regions()) {
            Region region = data.latest(name);
            for (String signal : data.signals().keySet()) {
                Map<DataAnomaly, Summary> own =
                        summaries.computeIfAbsent(signal, key -> new EnumMap<>(DataAnomaly.class));
                check(region, signal, calendar, absence)
                        .forEach((oddity, sighting) -> own.computeIfAbsent(oddity, key -> new Summary())
                                .add(name, sighting));
            }
        }
        Map<String, List<String>> signalsBySentence = new LinkedHashMap<>();
        summaries.forEach((signal, own) -> own.forEach((oddity, summary) -> signalsBySentence
                .computeIfAbsent(
                        oddity.finding() + summary.where(data.regions().size()) + ". " + oddity.advice() + ".",
                        sentence -> new ArrayList<>())
                .add(signal)));
        List<String> warnings = new ArrayList<>();
        signalsBySentence.forEach((sentence, signals) -> warnings.add(String.join(", ", signals) + ": " + sentence));
        lateReports(data).ifPresent(warnings::add);
        return warnings;
    }

    private static Map<DataAnomaly, SeriesCheck.Sighting> check(
            Region region, String signal, Calendar calendar, DataAnomaly absence) {
        Optional<Series> ceiling =
                signal.equals("recoveries") || signal.equals("deaths") ? region.signal("cases") : Optional.empty();
        Optional<Series> series = region.signal(signal);
        if (series.isEmpty()) {
            return Map.of(absence, new SeriesCheck.Sighting(0, () -> ""));
        }
        Map<DataAnomaly, SeriesCheck.Sighting> found = new EnumMap<>(DataAnomaly.class);
        found.putAll(SeriesCheck.of(series.get(), ceiling, calendar));
        double people = region.population().orElse(Double.POSITIVE_INFINITY);
        if (PEOPLE.contains(signal)) {
            Arrays.stream(series.get().values())
                    .filter(value -> value > people)
                    .max()
                    .ifPresent(most -> found.put(
                            DataAnomaly.OUTNUMBERS,
                            new SeriesCheck.Sighting(
                                    most / people,
                                    () -> RoundedNumber.of(most) + " among " + RoundedNumber.of(people) + " people")));
        }
        return found;
    }

    /** Notices revisions that never hold their own date, so that every model would forecast from stale data. */
    private static Optional<String> lateReports(Dataset data) {
        Optional<LocalDate> origin = data.firstRevision().filter(first -> !first.isAfter(data.lastDate()));
        if (origin.isEmpty()) {
            return Optional.empty();
        }
        int index = data.period().between(data.firstDate(), origin.get());
        boolean known = data.regions().stream()
                .flatMap(region -> data.knownOn(region, origin.get()).signals().values().stream())
                .anyMatch(series -> series.span(index) > 0);
        return known
                ? Optional.empty()
                : Optional.of("as_of: nothing of " + origin.get()
                        + " was known on that day, so models do not see their origin's own period."
                        + " If forecasts are made some days after their origin, set as_of_lag to that number.");
    }

    /** The number of regions with one oddity, and the largest few. */
    private static final class Summary {
        private final List<Map.Entry<String, SeriesCheck.Sighting>> largest = new ArrayList<>();
        private int regions;

        void add(String region, SeriesCheck.Sighting sighting) {
            regions++;
            largest.add(Map.entry(region, sighting));
            largest.sort(Comparator.comparingDouble(entry -> -entry.getValue().size()));
            if (largest.size() > EXAMPLES) {
                largest.remove(EXAMPLES);
            }
        }

        String where(int allRegions) {
            if (allRegions == 1) {
                return detail(largest.get(0).getValue());
            }
            String examples = largest.stream()
                    .map(entry -> entry.getKey() + detail(entry.getValue()))
                    .collect(Collectors.joining("; "));
            return regions > EXAMPLES
                    ? " in " + regions + " of " + allRegions + " regions, such as " + examples
                    : " in " + examples;
        }

        private static String detail(SeriesCheck.Sighting sighting) {
            String detail = sighting.detail().get();
            return detail.isEmpty() ? "" : " (" + detail + ")";
        }
    }
}
