package org.epiloom.data.dataset;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epiloom.data.source.Observations;
import org.epiloom.data.source.Signal;
import org.epiloom.data.source.VintageSeries;

/** Finds a region that is the sum of the others, by its numbers or else by its name. */
public final class SumRegions {
    private static final Pattern NAME =
            Pattern.compile("(?i)(grand |sub-?)?totale?s?|sum|overall|national|gesamt|all \\w+s");

    /** A sum is half of everything. A third allows for its gaps, and spares most data the comparison. */
    private static final double LEAST_SHARE = 1.0 / 3;

    /** Published sums are rounded, hold a few cases of no known place, and have slips. */
    private static final double TOLERANCE = 0.01;

    private static final double SHARE_THAT_AGREES = 0.9;
    private static final int FEWEST_TRUE_SUMS = 3;

    private final Observations observations;
    private final ReportedData data;
    private final List<String> places;

    SumRegions(Observations observations, ReportedData data) {
        this.observations = observations;
        this.data = data;
        Set<String> knownSums = observations.aggregates();
        // The parts include regions that the scenario leaves out.
        places = observations.regions().stream()
                .filter(region -> !knownSums.contains(region))
                .toList();
    }

    /** Returns whether a name is one that sums go by. */
    public static boolean isSumName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Returns a sentence for each sum that would be scored beside other regions. */
    List<String> warnings() {
        if (data.regions().size() < 2) {
            return List.of();
        }
        Map<String, String> findings = new TreeMap<>();
        for (Signal signal : observations.signals()) {
            dominant(signal.name())
                    .filter(region -> data.regions().contains(region) && !findings.containsKey(region))
                    .filter(region -> isSum(region, signal.name()))
                    .ifPresent(region -> findings.put(
                            region,
                            "is the sum of the others in " + signal.name() + ", which the scores would count twice"));
        }
        data.regions().stream()
                .filter(SumRegions::isSumName)
                .forEach(region -> findings.putIfAbsent(region, "may be the sum of the others"));
        return findings.entrySet().stream()
                .map(finding -> "the region '" + finding.getKey() + "' " + finding.getValue()
                        + ". To leave it out, set regions: {except: ['"
                        + finding.getKey().replace("'", "''") + "']}")
                .toList();
    }

    private Optional<String> dominant(String signal) {
        double[] sizes = places.stream()
                .map(region -> observations.tracks(region).getOrDefault(signal, VintageSeries.EMPTY))
                .mapToDouble(VintageSeries::bulk)
                .toArray();
        double all = Arrays.stream(sizes).sum();
        return IntStream.range(0, sizes.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> sizes[i]))
                .filter(i -> sizes[i] > LEAST_SHARE * all)
                .map(places::get);
    }

    private boolean isSum(String region, String signal) {
        double[] whole = values(region, signal);
        double[] sums = new double[whole.length];
        int[] parts = new int[whole.length];
        places.stream()
                .filter(other -> !other.equals(region))
                .forEach(other -> add(values(other, signal), sums, parts));
        int compared = 0;
        int agreeing = 0;
        int trueSums = 0;
        for (int i = 0; i < whole.length; i++) {
            if (!Double.isNaN(whole[i]) && (whole[i] != 0 || parts[i] > 0)) {
                boolean agrees = Math.abs(whole[i] - sums[i]) <= TOLERANCE * Math.abs(whole[i]);
                compared++;
                agreeing += agrees ? 1 : 0;
                trueSums += agrees && parts[i] > 1 ? 1 : 0;
            }
        }
        return trueSums >= FEWEST_TRUE_SUMS && agreeing >= SHARE_THAT_AGREES * compared;
    }

    /** Passes over a gap, as a spreadsheet's sum does. */
    private static void add(double[] part, double[] sums, int[] parts) {
        for (int i = 0; i < Math.min(part.length, sums.length); i++) {
            if (Math.abs(part[i]) > 0) {
                sums[i] += part[i];
                parts[i]++;
            }
        }
    }

    private double[] values(String region, String signal) {
        return data.latest(region)
                .signal(signal)
                .map(series -> new ReportRates(series).atReports())
                .orElseGet(() -> new double[0]);
    }
}
