package org.epiloom.data.source;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.epiloom.data.table.TableFile;

/** Finds the rows behind a signal's values, in a source that was read without errors. */
public final class Provenance {
    private static final int MOST_CELLS_QUOTED = 8;

    private final Source source;
    private final Header header;
    private final Map<String, Signal> signals = new HashMap<>();

    /**
     * One number of the file.
     *
     * @param row the cells that the source reads in its row
     * @param value its own text; empty for a case
     */
    public record Cell(int line, String row, String value) {}

    public Provenance(Node.Mapping keys, DateHabits habits, TableFile table) {
        Problems known = new Problems();
        source = SourceReader.source(keys, table, habits);
        header = SourceReader.header(source, table, known);
        Split.of(source, header, known).forEach(part -> part.signals().forEach(one -> signals.put(one.name(), one)));
    }

    /** Returns the columns that the source reads, by its own keys or by its public layout. */
    public List<Node> columns() {
        return source.columns();
    }

    /** Returns whether a signal is in the file, and not derived from others. */
    public boolean reads(String signal) {
        return signals.containsKey(signal);
    }

    /** Returns a signal's cells in a region, by their dates. */
    public NavigableMap<LocalDate, List<Cell>> cells(String name, String region) {
        Signal signal = Optional.ofNullable(signals.get(name)).orElseThrow();
        NavigableMap<LocalDate, List<Cell>> cells = new TreeMap<>();
        Map<Integer, List<Cell>> byDate = new HashMap<>();
        int[] days = source.layout() == Layout.WIDE ? wide(signal, region, byDate) : dated(signal, region, byDate);
        byDate.forEach((date, own) -> cells.computeIfAbsent(LocalDate.ofEpochDay(days[date]), day -> new ArrayList<>())
                .addAll(own));
        cells.values().forEach(own -> own.sort(Comparator.comparingInt(Cell::line)));
        return cells;
    }

    private int[] wide(Signal signal, String region, Map<Integer, List<Cell>> byDate) {
        DateColumn dates = new DateColumn(source.spelling(), false);
        Row names = header.row();
        int[] columns = WideTable.dateColumns(header, source.spelling());
        int[] ids = IntStream.of(columns)
                .map(i -> dates.add(names.text(i), names, i))
                .toArray();
        scan(signal, region, row -> true, row -> {
            for (int i = 0; i < columns.length; i++) {
                String value = row.text(columns[i]);
                byDate.computeIfAbsent(ids[i], id -> new ArrayList<>())
                        .add(new Cell(row.line(), value + " under " + names.text(columns[i]), value));
            }
        });
        return dates.days();
    }

    private int[] dated(Signal signal, String region, Map<Integer, List<Cell>> byDate) {
        RowDates dates = new RowDates(source.date(signal), header, source.spelling());
        List<Node> values = Measure.of(List.of(signal), source.layout()).stream()
                .filter(measure -> measure.region().orElse(region).equals(region))
                .flatMap(measure ->
                        signal.columns().stream().skip(measure.first()).limit(measure.count()))
                .toList();
        int[] own = values.stream().mapToInt(header::column).toArray();
        int[] quoted = Stream.of(
                        RowDates.columns(source.date(signal)),
                        Places.columns(source.keys()),
                        source.where().columns(),
                        signal.where().columns(),
                        values)
                .flatMap(List::stream)
                .mapToInt(header::column)
                .distinct()
                .sorted()
                .toArray();
        Optional<RowDates> revisions =
                source.keys().find("as_of").map(column -> new RowDates(column, header, source.spelling()));
        Map<Integer, Integer> revisionsByLine = new HashMap<>();
        // Every row's date is taken, since any may show the order of day and month.
        Predicate<Row> isData = row -> dates.isIn(row)
                && dates.of(row) >= 0
                && revisions.map(column -> column.of(row)).orElse(0) >= 0;
        scan(signal, region, isData, row -> {
            byDate.computeIfAbsent(dates.of(row), id -> new ArrayList<>())
                    .add(new Cell(row.line(), join(row, quoted), join(row, own)));
            revisions.ifPresent(column -> revisionsByLine.put(row.line(), column.of(row)));
        });
        RowDates.agreeOnWeeks(
                Stream.concat(Stream.of(dates), revisions.stream()).toList(), new Problems());
        if (revisions.isPresent() && source.combine() != Combine.SUM) {
            int[] issued = revisions.get().days();
            Comparator<Cell> byIssue =
                    Comparator.comparingInt(cell -> issued[revisionsByLine.getOrDefault(cell.line(), 0)]);
            byDate.replaceAll((date, cells) -> List.of(Collections.max(cells, byIssue)));
        }
        return dates.days();
    }

    private static String join(Row row, int[] columns) {
        return IntStream.of(columns)
                .limit(MOST_CELLS_QUOTED)
                .mapToObj(row::text)
                .collect(Collectors.joining(" | "));
    }

    private void scan(Signal signal, String region, Predicate<Row> isData, Consumer<Row> visitor) {
        Where.Filter ofSource = source.where().in(header);
        Where.Filter ofSignal = signal.where().in(header);
        Places places = new Places(source.keys(), source.naming(), header);
        Predicate<Row> wanted = row -> row.line() > header.row().line()
                && ofSource.accepts(row)
                && ofSignal.accepts(row)
                && isData.test(row)
                && places.isNamedIn(row);
        // A region's name may depend on those that follow it.
        header.sheet().scan(row -> !wanted.test(row) || places.of(row) >= 0);
        int id = source.layout() == Layout.REGIONS ? 0 : places.names().indexOf(region);
        header.sheet().scan(row -> {
            if (wanted.test(row) && places.of(row) == id) {
                visitor.accept(row);
            }
            return true;
        });
    }
}
