package org.epiloom.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.task.OriginResults;

/** The notes of the fits that get charts. Many fits share one, so each text is written once. */
final class FitNotes {
    /** Past this, a new note from before the last origin is left to fits.csv. */
    private static final int MOST_CHARACTERS = 1_000_000;

    private final Map<String, Integer> indices = new LinkedHashMap<>();
    private long characters;

    /** By origin, model and region: the index of the note. */
    private final List<List<List<Integer>>> kept = new ArrayList<>();

    void add(OriginResults results, List<Integer> regions) {
        kept.add(results.forecasts().values().stream()
                .map(forecasts -> regions.stream()
                        .map(region -> index(forecasts.get(region), results.last()))
                        .toList())
                .toList());
    }

    private int index(Forecast forecast, boolean last) {
        String note = String.join("; ", forecast.notes());
        boolean affordable = last || note.isEmpty() || characters < MOST_CHARACTERS || indices.containsKey(note);
        return indices.computeIfAbsent(affordable ? note : "see fits.csv", text -> {
            characters += text.length();
            return indices.size();
        });
    }

    void write(Json json) {
        json.key("notes").list(indices.keySet(), json::text);
        json.key("noteOfFit")
                .list(
                        kept,
                        byModel -> json.list(byModel, byRegion -> json.list(byRegion, index -> json.number(index))));
    }
}
