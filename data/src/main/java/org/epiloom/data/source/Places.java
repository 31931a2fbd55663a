package org.epiloom.data.source;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/** Numbers the regions that a table's rows name. */
final class Places {
    private final int[] columns;
    private final String fixedName;
    private final Naming naming;
    private final int codeColumn;
    private final Map<String, Integer> bySpelling = new HashMap<>();
    private final Map<String, Integer> byName = new LinkedHashMap<>();
    private final List<String> shortNames = new ArrayList<>();
    private final BitSet aggregates = new BitSet();
    private boolean hasOutsider;

    Places(Node.Mapping keys, Naming naming, Header header) {
        this.naming = naming;
        columns = columns(keys).stream().mapToInt(header::column).toArray();
        fixedName = keys.find("region").orElse(null) instanceof Node.Mapping fixed
                ? fixed.get("name").asText()
                : Source.ALL;
        codeColumn = header.has(naming.code()) ? header.column(new Node.Text(naming.code())) : -1;
    }

    /** Returns the columns that the key {@code region} names: one, several, or none for {@code {name: ...}}. */
    static List<Node> columns(Node.Mapping keys) {
        return keys.find("region")
                .filter(node -> !(node instanceof Node.Mapping))
                .map(Node::asList)
                .orElse(List.of());
    }

    boolean isNamedIn(Row row) {
        for (int column : columns) {
            if (!row.isEmpty(column)) {
                return true;
            }
        }
        return columns.length == 0;
    }

    /** Returns the index that the row's region has in {@link #names()}. */
    int of(Row row) {
        String spelling = columns.length == 0
                ? fixedName
                : columns.length == 1 ? row.text(columns[0]) : String.join(", ", parts(row));
        Integer known = bySpelling.get(spelling);
        if (known != null) {
            return known;
        }
        if (spelling.isEmpty()) {
            throw new InvalidInputException(row.position(columns[0]), "this row has no region");
        }
        int id = byName.computeIfAbsent(tidy(spelling), name -> byName.size());
        if (id == shortNames.size()) {
            shortNames.add(tidy(columns.length > 1 ? parts(row).get(0) : spelling));
            String code = codeColumn < 0 ? "" : row.text(codeColumn);
            aggregates.set(id, naming.isAggregate().test(spelling, code));
            hasOutsider |= !aggregates.get(id) && !naming.isPart().test(spelling, code);
        }
        bySpelling.put(spelling, id);
        return id;
    }

    private List<String> parts(Row row) {
        return Arrays.stream(columns)
                .mapToObj(row::text)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** Removes differences that nobody can see: how an accent is stored, and the kind and number of spaces. */
    static String tidy(String name) {
        boolean plain = name.chars().allMatch(c -> c >= ' ' && c < 0x7f) && !name.contains("  ");
        return plain ? name : Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("[\\s\\p{Zs}]+", " ");
    }

    List<String> names() {
        List<String> names = new ArrayList<>(byName.keySet());
        if (naming.shortest()) {
            Map<String, Long> uses =
                    shortNames.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
            for (int id = 0; id < names.size(); id++) {
                if (uses.getOrDefault(shortNames.get(id), 0L) == 1) {
                    names.set(id, shortNames.get(id));
                }
            }
        }
        return names;
    }

    Set<String> aggregates() {
        return hasOutsider
                ? Set.of()
                : aggregates.stream().mapToObj(names()::get).collect(Collectors.toSet());
    }
}
