package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.epiloom.api.data.Series;
import org.epiloom.data.dataset.SumRegions;
import org.epiloom.data.profile.Levels;
import org.epiloom.data.profile.NestedTotals;
import org.epiloom.data.profile.Totals;
import org.epiloom.data.table.Row;
import org.epiloom.engine.study.Dataset;

/** Finds the regions that are totals of others: by their numbers, or by their name and size. */
final class TotalRegions {
    private TotalRegions() {}

    static List<String> of(Dataset data, GuessedKeys keys) {
        // Such as "Total, North", beside the districts of the North.
        List<String> totals = new ArrayList<>(data.regions().stream()
                .filter(region -> region.contains(", ")
                        && Arrays.stream(region.split(", ", -1)).anyMatch(SumRegions::isSumName))
                .toList());
        List<String> others = data.regions().stream()
                .filter(region -> !totals.contains(region))
                .toList();
        String signal = data.signals().containsKey("cases")
                ? "cases"
                : data.signals().keySet().iterator().next();
        int size = data.period().between(data.firstDate(), data.lastDate()) + 1;
        List<double[]> series = others.stream()
                .map(region ->
                        data.latest(region).signal(signal).map(Series::values).orElse(new double[0]))
                .map(values -> Arrays.copyOf(values, size))
                .toList();
        OptionalInt sum = Totals.exact(series);
        Set<Integer> sums = new TreeSet<>(NestedTotals.among(series));
        NestedTotals.countedSeveralTimes(series).ifPresent(nation -> {
            if (sums.add(nation)) {
                keys.note("The other regions add up to " + Row.quote(others.get(nation))
                        + " several times over, so some are sums of others, and would be scored twice."
                        + " Choose one level with 'where' or 'regions'.");
            }
        });
        (sum.isPresent() ? sum.stream() : Totals.dominant(series).stream().filter(i -> Levels.isTotal(others.get(i))))
                .forEach(sums::add);
        sums.forEach(i -> totals.add(others.get(i)));
        return data.regions().size() - totals.size() < 2 ? List.of() : totals;
    }
}
