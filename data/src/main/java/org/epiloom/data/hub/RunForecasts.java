package org.epiloom.data.hub;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.table.FormulaGuard;

/** One model's forecasts, as a run wrote them. */
public final class RunForecasts {
    private final Path file;
    private final String model;
    private final NavigableMap<LocalDate, List<ForecastRow>> byOrigin = new TreeMap<>();
    private final Set<String> models = new LinkedHashSet<>();
    private final Map<String, LocalDate> origins = new HashMap<>();
    private String signal = "";

    private RunForecasts(Path file, String model) {
        this.file = file;
        this.model = model;
    }

    /** Reads a forecasts.csv with the samples beside it, and refuses a model that is not there. */
    public static RunForecasts read(Path file, String model) throws IOException {
        RunForecasts run = new RunForecasts(file, model);
        scan(file, run::add);
        if (run.byOrigin.isEmpty()) {
            throw new InvalidInputException(run.position(), Problems.unknown("model", model, run.models));
        }
        if (run.beside("samples.csv").isPresent()) {
            scan(run.beside("samples.csv").get(), run::add);
        }
        // An origin at which no model made anything stands only among the fits.
        if (run.beside("fits.csv").isPresent()) {
            scan(run.beside("fits.csv").get(), run::origin);
        }
        return run;
    }

    /** Returns another file of the same run, if it is there. */
    Optional<Path> beside(String name) {
        return Optional.of(file.resolveSibling(name))
                .filter(other -> file.endsWith("forecasts.csv") && Files.isRegularFile(other));
    }

    Position position() {
        return Position.of(file.toString());
    }

    String model() {
        return model;
    }

    /** Returns the run's name for what was forecast. */
    public String signal() {
        return signal;
    }

    /** Returns the run's last origin, at which this model may have made nothing. */
    public LocalDate lastOrigin() {
        return Collections.max(origins.values());
    }

    NavigableMap<LocalDate, List<ForecastRow>> byOrigin() {
        return Collections.unmodifiableNavigableMap(byOrigin);
    }

    Stream<ForecastRow> rows() {
        return byOrigin.values().stream().flatMap(List::stream);
    }

    boolean isBy(Period period) {
        return rows().allMatch(row -> period.plus(row.origin(), row.horizon()).equals(row.end()));
    }

    private void add(NamedCsvRecord row, Position position) {
        String name = cell(row, "model_id", position).text();
        models.add(name);
        LocalDate origin = origin(row, position);
        if (name.equals(model)) {
            signal = cell(row, "target", position).text();
            String type = cell(row, "output_type", position).text();
            byOrigin.computeIfAbsent(origin, first -> new ArrayList<>())
                    .add(new ForecastRow(
                            cell(row, "location", position).text(),
                            origin,
                            cell(row, "horizon", position).asInteger(1, Integer.MAX_VALUE),
                            cell(row, "target_end_date", position).asDate(),
                            type,
                            type.equals(OutputType.QUANTILE) || type.equals(OutputType.SAMPLE)
                                    ? cell(row, "output_type_id", position).asNumber()
                                    : 0,
                            cell(row, "value", position).asNumber(),
                            position));
        }
    }

    private LocalDate origin(NamedCsvRecord row, Position position) {
        Node.Text origin = cell(row, "origin_date", position);
        return origins.computeIfAbsent(origin.text(), text -> origin.asDate());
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

    private static Node.Text cell(NamedCsvRecord row, String column, Position position) {
        String text = row.findField(column)
                .orElseThrow(() -> new InvalidInputException(
                        position, "this is not as a run wrote it: it has no column " + column));
        return new Node.Text(FormulaGuard.remove(text), position);
    }
}
