package org.epiloom.runner.hub;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.runner.table.FormulaGuard;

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
    /** Hands over one model's quantiles in the file's order, and refuses a model that has none. */
    static void read(Path file, String model, Consumer<QuantileRow> taker) throws IOException {
        Set<String> models = new LinkedHashSet<>();
        boolean found = false;
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
            for (NamedCsvRecord row : rows) {
                Position position = new Position(file.toString(), (int) row.getStartingLineNumber(), 0);
                String name = cell(row, "model_id", position).text();
                models.add(name);
                if (name.equals(model)
                        && cell(row, "output_type", position).text().equals("quantile")) {
                    taker.accept(parse(row, position));
                    found = true;
                }
            }
        } catch (CsvParseException broken) {
            String cause = Objects.requireNonNullElse(broken.getCause(), broken).getMessage();
            throw new InvalidInputException(Position.of(file.toString()), "this is not as a run wrote it: " + cause);
        }
        if (!found) {
            throw new InvalidInputException(
                    Position.of(file.toString()),
                    models.contains(model)
                            ? model + " has no quantiles, which a hub requires. Run it with an uncertainty method"
                            : Problems.unknown("model", model, models));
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
                        position, "this is no run's forecasts.csv: it has no column " + column));
        return new Node.Text(FormulaGuard.remove(text), position);
    }
}
