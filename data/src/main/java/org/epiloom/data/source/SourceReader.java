package org.epiloom.data.source;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.epiloom.data.table.StackedHeader;
import org.epiloom.data.table.TableFile;

/** Reads one entry of a scenario's {@code data}. */
public final class SourceReader {
    private SourceReader() {}

    /** Adds what the source reports, and throws its errors. */
    public static void read(
            Node.Mapping keys,
            DateHabits habits,
            SignalSpelling names,
            Inputs inputs,
            Observations observations,
            Problems problems) {
        Problems errors = new Problems();
        keys.allowOnly(Source.KEYS, errors);
        Optional<TableFile> table = errors.attempt(() -> TableFile.open(keys, inputs, problems));
        Optional<Source> source = describesItself(keys)
                ? errors.attempt(() -> Source.read(keys, Naming.PLAIN, habits))
                : table.flatMap(file -> errors.attempt(() -> recognise(keys, file, habits, names, problems)));
        if (table.isPresent() && source.isPresent()) {
            errors.check(() -> {
                Header header = header(source.get(), table.get(), problems);
                Split.of(source.get(), header, problems).forEach(part -> read(part, header, observations, problems));
            });
        }
        errors.throwIfAny();
    }

    /** Returns the publisher whose layout a table has. */
    public static Optional<String> publisher(TableFile table) {
        return match(table).map(found -> found.getValue().publisher());
    }

    /** Returns the source that some keys describe, with whatever its public layout adds. */
    static Source source(Node.Mapping keys, TableFile table, DateHabits habits) {
        return describesItself(keys)
                ? Source.read(keys, Naming.PLAIN, habits)
                : recognise(keys, table, habits, SignalSpelling.STANDARD, new Problems());
    }

    private static boolean describesItself(Node.Mapping keys) {
        return keys.find("level").isEmpty()
                && keys.find("signals").isPresent()
                && (keys.find("date").isPresent() || keys.find("layout").isPresent());
    }

    private static Optional<Map.Entry<Header, PublicLayout>> match(TableFile table) {
        return table.candidates().stream()
                .flatMap(row -> PublicLayout.ALL.stream()
                        .filter(layout -> layout.matches(row))
                        .map(layout -> Map.entry(row, layout)))
                .findFirst();
    }

    private static Source recognise(
            Node.Mapping keys, TableFile table, DateHabits habits, SignalSpelling names, Problems problems) {
        Optional<Map.Entry<Header, PublicLayout>> found = match(table);
        if (found.isPresent()) {
            Preset preset = new Preset(found.get().getKey(), keys, habits, names, problems);
            found.get().getValue().keys().accept(preset);
            return preset.toSource();
        }
        if (keys.find("level").isPresent()) {
            throw new InvalidInputException(
                    keys.get("level").position(),
                    "'level' is for public layouts, and " + table.name()
                            + " has none of them. Use region, with combine: sum");
        }
        if (keys.find("signals").isPresent()) {
            return Source.read(keys, Naming.PLAIN, habits);
        }
        Header header = table.likeliestHeader();
        throw new InvalidInputException(
                header.row().position(),
                "this header is none of the public layouts, so a scenario must give the source's date and signals."
                        + " 'epiloom new scenario FILE' writes one. The columns are "
                        + header.names().stream().limit(20).map(Row::quote).collect(Collectors.joining(", ")));
    }

    static Header header(Source source, TableFile table, Problems problems) {
        List<Node> columns = source.columns();
        Header header = table.header(
                row -> {
                    int named = row.count(columns);
                    boolean seeksDates = source.layout() == Layout.WIDE && named == columns.size();
                    return named + (seeksDates ? Math.min(2, WideTable.dateColumns(row, source.spelling()).length) : 0);
                },
                problems);
        if (header.count(columns) < columns.size()) {
            header = StackedHeader.having(columns, table)
                    .or(() -> CrossTable.in(table).filter(crossed -> crossed.count(columns) == columns.size()))
                    .orElse(header);
        }
        header.require(columns);
        return header;
    }

    private static void read(Source source, Header header, Observations observations, Problems problems) {
        observations.declare(source);
        for (List<Signal> signals : bySharedRows(source)) {
            switch (source.layout()) {
                case LONG, REGIONS -> new LongTable(source, signals, header, problems).readInto(observations);
                case WIDE -> new WideTable(source, only(signals), header, problems).readInto(observations);
                case CASES ->
                    signals.forEach(signal -> new CaseList(source, signal, header, problems).readInto(observations));
            }
        }
    }

    /** Groups the signals that one pass over the table can read. */
    private static Collection<List<Signal>> bySharedRows(Source source) {
        return source.signals().stream()
                .collect(Collectors.groupingBy(
                        signal -> Map.entry(signal.where().meaning(), signal.date()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private static Signal only(List<Signal> signals) {
        if (signals.size() > 1) {
            throw new InvalidInputException(
                    signals.get(1).position(),
                    "a wide table's row holds one signal. Give each signal its rows with 'where', or its own source");
        }
        return signals.get(0);
    }
}
