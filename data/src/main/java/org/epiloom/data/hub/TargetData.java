package org.epiloom.data.hub;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.data.UsState;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Folders;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.TableFile;

/** The table in a hub's {@code target-data} that has one target's observations, and what it holds of them. */
public final class TargetData {
    private static final String AS_OF = "as_of";
    private static final String NAMES = "location_name";
    private static final String TYPE = "output_type";
    private static final int LONGEST_LAG = 60;

    private final Path table;
    private final Header header;
    private final TargetColumns columns;
    private final NavigableSet<LocalDate> dates = new TreeSet<>();
    private final Map<String, String> names = new TreeMap<>();
    private final Set<String> outputTypes = new TreeSet<>();
    private final NavigableMap<LocalDate, Revision> revisions = new TreeMap<>();

    /** The rows that became known on one date, as the table spells it. */
    private record Revision(String asOf, LocalDate first, LocalDate last) {
        Revision with(Revision other) {
            return new Revision(
                    asOf,
                    first.isBefore(other.first) ? first : other.first,
                    last.isAfter(other.last) ? last : other.last);
        }
    }

    private TargetData(Path table, Header header, TargetColumns columns) {
        this.table = table;
        this.header = header;
        this.columns = columns;
        Map<String, Integer> index = new HashMap<>();
        Function<String, Integer> column = name -> index.computeIfAbsent(name, absent -> Tables.column(header, name));
        boolean typed = new HubTargets(header).isOracle() && header.has(TYPE);
        boolean named = header.has(NAMES);
        boolean revised = header.has(AS_OF);
        Tables.scan(header, row -> {
            Function<String, String> cell = name -> row.text(column.apply(name));
            if (columns.where().entrySet().stream()
                            .allMatch(wanted -> cell.apply(wanted.getKey()).equalsIgnoreCase(wanted.getValue()))
                    && (!typed || OutputType.NUMERIC.contains(cell.apply(TYPE)))) {
                Allowed.date(cell.apply(columns.date())).ifPresent(date -> {
                    String code = columns.region().map(cell).orElse("");
                    names.putIfAbsent(code, named ? cell.apply(NAMES) : code);
                    if (typed) {
                        outputTypes.add(cell.apply(TYPE));
                    }
                    if (new Node.Text(cell.apply(columns.value())).isNumber()) {
                        add(date, revised ? cell.apply(AS_OF) : "");
                    }
                });
            }
        });
    }

    private void add(LocalDate date, String asOf) {
        dates.add(date);
        Allowed.date(asOf).ifPresent(known -> revisions.merge(known, new Revision(asOf, date, date), Revision::with));
    }

    /**
     * Finds the best table for a target: the hubverse's time series; another file that names the target; the oracle
     * output; and failing those, a file whose name speaks of the target, or one in a deeper folder.
     *
     * @param divisions the chosen values of further columns, such as an age group
     * @param given the keys of a source that the user set
     * @param faults where tables that cannot be read are noted
     */
    public static Optional<TargetData> find(
            Hub hub, HubTarget target, Map<String, String> divisions, Node.Mapping given, Problems faults) {
        String ownDate =
                JsonFile.text(JsonFile.readIfPresent(hub.root().resolve("hub-config/target-data.json")), "date_col");
        Node.Mapping hints = given.find("date").isPresent() ? given : given.with("date", ownDate);
        Function<Path, Stream<TargetData>> reader = table ->
                faults.attempt(() -> read(table, hub, target, divisions, hints)).flatMap(found -> found).stream();
        if (given.find("file").isPresent()) {
            return reader.apply(Path.of(given.get("file").asText())).findFirst();
        }
        List<Path> tables = tables(hub);
        Optional<TargetData> series = tables.stream()
                .filter(table -> isCalled(table, "time-series"))
                .flatMap(reader)
                .findFirst();
        if (series.isPresent()) {
            return series;
        }
        Map<Integer, List<Path>> byDepth = tables.stream()
                .filter(table -> !isCalled(table, "time-series"))
                .collect(Collectors.groupingBy(Path::getNameCount, TreeMap::new, Collectors.toList()));
        NavigableSet<LocalDate> rounds = hub.modelOutput().rounds();
        return byDepth.values().stream()
                .flatMap(level -> level.stream()
                        .flatMap(reader)
                        .max(Comparator.comparing(TargetData::isSure)
                                .thenComparing(data -> !isCalled(data.table, "oracle-output"))
                                .thenComparingInt(
                                        data -> rounds.subSet(data.dates.first(), true, data.dates.last(), true)
                                                .size())
                                .thenComparing(data -> data.dates.last())
                                .thenComparingInt(data -> data.dates.size() * data.names.size()))
                        .stream())
                .findFirst();
    }

    static Optional<TargetData> read(
            Path table, Hub hub, HubTarget target, Map<String, String> divisions, Node.Mapping given) {
        Header header = Tables.header(table);
        return TargetColumns.find(header, hub, target, divisions, given)
                .map(columns -> new TargetData(table, header, columns))
                .filter(data -> !data.dates.isEmpty());
    }

    /** Returns the files, with a partitioned table as its one folder. */
    static List<Path> tables(Hub hub) {
        Path folder = hub.root().resolve("target-data");
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        return Folders.filesBelow(folder).stream()
                .filter(TableFile::isTable)
                .map(file -> {
                    Path top = folder.resolve(folder.relativize(file).getName(0));
                    return isCalled(top, "time-series") || isCalled(top, "oracle-output") ? top : file;
                })
                .distinct()
                .toList();
    }

    private static boolean isCalled(Path table, String name) {
        return String.valueOf(table.getFileName()).replaceFirst("\\..*", "").equals(name);
    }

    public Path table() {
        return table;
    }

    public String valueColumn() {
        return columns.value();
    }

    /** Returns whether more than a file's or a column's name says that these are the target's values. */
    public boolean isSure() {
        return !columns.guessed();
    }

    /** Returns the dates that have a value. */
    public NavigableSet<LocalDate> dates() {
        return Collections.unmodifiableNavigableSet(dates);
    }

    /** Returns each location's name, or else its code, by its code. */
    public Map<String, String> names() {
        return Collections.unmodifiableMap(names);
    }

    /** Returns whether the regions are read by name, which the teams' files match only for US states. */
    public boolean isByName() {
        return header.has(NAMES)
                && names.entrySet().stream()
                        .allMatch(place -> HubTargets.isNation(place.getKey())
                                ? place.getValue().equals(place.getKey())
                                : UsState.called(place.getValue())
                                        .filter(state -> state.fips().equals(place.getKey()))
                                        .isPresent());
    }

    public boolean hasRevisions() {
        return !revisions.isEmpty();
    }

    /**
     * Returns the days after an origin by which its data counts as known. That is up to the deadline, or up to the
     * round's date where the table dates its revisions by that.
     */
    public int knownWithin(int daysToDeadline, int daysToRound) {
        long[] delays = revisions.entrySet().stream()
                .mapToLong(known -> ChronoUnit.DAYS.between(known.getValue().last(), known.getKey()))
                .sorted()
                .toArray();
        long usual = delays[(delays.length - 1) / 2];
        return (int) Math.max(
                0, Math.min(LONGEST_LAG, usual == daysToRound ? Math.max(usual, daysToDeadline) : daysToDeadline));
    }

    public LocalDate firstRevision() {
        return revisions.firstKey();
    }

    /**
     * Returns the keys of a scenario's source, but for its file and signals.
     *
     * @param lag how long after an origin a revision counts as known; without it, only the newest values are read
     */
    public Node.Mapping source(HubTarget target, Optional<Integer> lag) {
        Node.Mapping keys = Node.Mapping.EMPTY.with("date", columns.date());
        if (columns.region().isPresent()) {
            keys = keys.with("region", isByName() ? NAMES : columns.region().get());
        } else if (!target.locations().isEmpty()) {
            keys = keys.with(
                    "region", Node.Mapping.EMPTY.with("name", target.locations().get(0)));
        }
        Node.Mapping where = Node.Mapping.EMPTY;
        for (Map.Entry<String, String> wanted : columns.where().entrySet()) {
            where = where.with(wanted.getKey(), wanted.getValue());
        }
        if (!outputTypes.isEmpty()) {
            where = where.with(
                    TYPE,
                    new Node.Sequence(
                            outputTypes.stream().<Node>map(Node.Text::new).toList(), Position.NONE));
        }
        if (lag.isPresent()) {
            keys = keys.with(AS_OF, AS_OF).with("as_of_lag", lag.get().toString());
        } else if (revisions.size() > 1 && !isOracle()) {
            where = where.with(AS_OF, revisions.lastEntry().getValue().asOf());
        }
        keys = where.entries().isEmpty() ? keys : keys.with("where", where);
        return isOracle() ? keys.with("combine", "same") : keys;
    }

    /** An oracle has one version of each value, whatever its {@code as_of}. */
    public boolean isOracle() {
        return new HubTargets(header).isOracle();
    }
}
