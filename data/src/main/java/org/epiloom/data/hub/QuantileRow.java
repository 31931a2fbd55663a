package org.epiloom.data.hub;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.table.FormulaGuard;

/** One quantile in a run's forecasts.csv. */
record QuantileRow(
        String location,
        String target,
        LocalDate origin,
        int horizon,
        LocalDate end,
        double level,
        double value,
        Position position) {
    /**
     * Hands over one model's quantiles in the file's order, and refuses a model that has none.
     *
     * @return the run's last origin, at which this model may have made nothing
     */
    static LocalDate read(Path file, String model, Consumer<QuantileRow> taker) throws IOException {
        Set<String> models = new LinkedHashSet<>();
        Set<String> withQuantiles = new HashSet<>();
        Map<String, LocalDate> origins = new HashMap<>();
        BiConsumer<NamedCsvRecord, Position> noteOrigin = (row, position) -> {
            Node.Text origin = cell(row, "origin_date", position);
            origins.computeIfAbsent(origin.text(), text -> origin.asDate());
        };
        scan(file, (row, position) -> {
            String name = cell(row, "model_id", position).text();
            models.add(name);
            noteOrigin.accept(row, position);
            if (name.equals(model) && cell(row, "output_type", position).text().equals("quantile")) {
                taker.accept(parse(row, position));
                withQuantiles.add(name);
            }
        });
        if (withQuantiles.isEmpty()) {
            throw new InvalidInputException(
                    Position.of(file.toString()),
                    models.contains(model)
                            ? model + " has no quantiles, which a hub requires. Run it with an uncertainty method"
                            : Problems.unknown("model", model, models));
        }
        // An origin at which no model made anything stands only among the fits.
        Path fits = file.resolveSibling("fits.csv");
        if (file.endsWith("forecasts.csv") && Files.isRegularFile(fits)) {
            scan(fits, noteOrigin);
        }
        return Collections.max(origins.values());
    }

    private static void scan(Path file, BiConsumer<NamedCsvRecord, Position> visitor) throws IOException {
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
            for (NamedCsvRecord row : rows) {
                visitor.accept(row, new Position(file.toString(), (int) row.getStartingLineNumber(), 0));
            }
        } catch (CsvParseException broken) {
            String cause = Objects.requireNonNullElse(broken.getCause(), broken).getMessage();
            throw new InvalidInputException(Position.of(file.toString()), "this is not as a run wrote it: " + cause);
        }
    }

    private static QuantileRow parse(NamedCsvRecord row, Position position) {
        return new QuantileRow(
                cell(row, "location", position).text(),
                cell(row, "target", position).text(),
                cell(row, "origin_date", position).asDate(),
                cell(row, "horizon", position).asInteger(1, Integer.MAX_VALUE),
                cell(row, "target_end_date", position).asDate(),
                cell(row, "output_type_id", position).asNumber(),
                cell(row, "value", position).asNumber(),
                position);
    }

    private static Node.Text cell(NamedCsvRecord row, String column, Position position) {
        String text = row.findField(column)
                .orElseThrow(() -> new InvalidInputException(
                        position, "this is not as a run wrote it: it has no column  " + column));
        return new Node.Text(FormulaGuard.remove(text), position);
    }
}
