package org.epiloom.runner.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.task.OriginResults;

/** Counts the fits that gave no forecast or did not converge, and keeps the first few causes. */
public final class FitStatusSummary implements Consumer<OriginResults> {
    private static final int MOST_EXAMPLES = 3;

    private final Map<String, Map<Forecast.Status, Tally>> tallies = new LinkedHashMap<>();

    private static final class Tally {
        private long count;

        /** The first place of each distinct cause. */
        private final Map<String, String> examples = new LinkedHashMap<>();
    }

    @Override
    public void accept(OriginResults results) {
        results.forecasts().forEach((model, forecasts) -> {
            Map<Forecast.Status, Tally> byStatus =
                    tallies.computeIfAbsent(model, name -> new EnumMap<>(Forecast.Status.class));
            for (Forecast forecast : forecasts) {
                Tally tally = byStatus.computeIfAbsent(forecast.status(), status -> new Tally());
                tally.count++;
                if (forecast.status() != Forecast.Status.OK
                        && !forecast.notes().isEmpty()
                        && tally.examples.size() < (forecast.isMade() ? 1 : MOST_EXAMPLES)) {
                    tally.examples.putIfAbsent(
                            String.join("; ", forecast.notes()), forecast.region() + ", " + results.origin());
                }
            }
        });
    }

    /** Returns a few lines for each model that had any. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        tallies.forEach((model, byStatus) -> {
            long total =
                    byStatus.values().stream().mapToLong(tally -> tally.count).sum();
            byStatus.forEach((status, tally) -> {
                if (status != Forecast.Status.OK) {
                    String what = status == Forecast.Status.FAILED
                            ? "failed"
                            : status == Forecast.Status.SKIPPED ? "skipped" : "did not converge";
                    lines.add(model + ": " + tally.count + " of " + total + (total == 1 ? " fit " : " fits ") + what
                            + " (see fits.csv)");
                    tally.examples.forEach((cause, place) -> lines.add("  " + place + ": " + cause));
                }
            });
        });
        return lines;
    }

    /** Returns the models that failed wherever they were tried, or all of them if there is no forecast at all. */
    public List<String> broken() {
        boolean nothing = tallies.keySet().stream().noneMatch(this::madeAny);
        return tallies.entrySet().stream()
                .filter(model ->
                        !madeAny(model.getKey()) && (nothing || model.getValue().containsKey(Forecast.Status.FAILED)))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean madeAny(String model) {
        Map<Forecast.Status, Tally> byStatus = tallies.getOrDefault(model, Map.of());
        return byStatus.containsKey(Forecast.Status.OK) || byStatus.containsKey(Forecast.Status.NOT_CONVERGED);
    }
}
