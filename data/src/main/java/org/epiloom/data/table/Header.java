package org.epiloom.data.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/** A row that names a table's columns. Letter case, spaces and underscores in a name do not matter. */
public final class Header {
    private static final int MOST_SIGNALS = 100;

    private final Sheet sheet;
    private final Row row;
    private final Map<String, List<Integer>> columnsByKey = new HashMap<>();

    Header(Sheet sheet, Row row) {
        this.sheet = sheet;
        this.row = row;
    }

    public Sheet sheet() {
        return sheet;
    }

    public Row row() {
        return row;
    }

    /** Returns the names that are not empty. */
    public List<String> names() {
        return row.cells().stream().filter(name -> !name.isEmpty()).toList();
    }

    public boolean has(String name) {
        return !matches(name).isEmpty();
    }

    /** Returns how many of these columns there are. */
    public int count(Collection<? extends Node> names) {
        return (int) names.stream().filter(name -> has(name.asText())).count();
    }

    /** Returns the index of a column, and refuses a name that is absent or stands twice. */
    public int column(Node name) {
        List<Integer> alike = matches(name.asText());
        List<Integer> exact =
                alike.stream().filter(i -> row.text(i).equals(name.asText())).toList();
        List<Integer> found = exact.isEmpty() ? alike : exact;
        if (found.isEmpty()) {
            throw new InvalidInputException(
                    name.position(),
                    "in " + row.position()
                            + sheet.name()
                                    .map(own -> " (the sheet " + Row.quote(own) + ")")
                                    .orElse("") + ", " + Problems.unknown("column", name.asText(), names()));
        }
        if (found.size() > 1) {
            throw new InvalidInputException(
                    row.position(found.get(1)),
                    "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " are both called "
                            + Row.quote(name.asText()) + ". Rename one");
        }
        return found.get(0);
    }

    /** Refuses all at once the names that are absent or stand twice. */
    public void require(Collection<? extends Node> names) {
        Problems absent = new Problems();
        names.forEach(name -> absent.attempt(() -> column(name)));
        absent.throwIfAny();
    }

    /** Returns the different values of a column that names signals, sorted. */
    public List<String> distinct(String name) {
        int column = column(new Node.Text(name, row.position()));
        int other = IntStream.range(0, row.size())
                .filter(i -> i != column && !row.isEmpty(i))
                .findFirst()
                .orElse(column);
        Set<String> values = new TreeSet<>(Keywords.ORDER);
        sheet.scan(below -> {
            // A footnote fills one cell, and a header that is repeated holds the column's own name.
            boolean isData = below.line() > row.line() && !below.isEmpty(other);
            if (isData && !below.isEmpty(column) && !below.text(column).equalsIgnoreCase(name)) {
                values.add(below.text(column));
            }
            return values.size() <= MOST_SIGNALS;
        });
        if (values.size() > MOST_SIGNALS) {
            throw new InvalidInputException(
                    row.position(column), "this column names more than the limit of " + MOST_SIGNALS + " signals");
        }
        return List.copyOf(values);
    }

    private List<Integer> matches(String name) {
        if (columnsByKey.isEmpty()) {
            IntStream.range(0, row.size()).filter(i -> !row.isEmpty(i)).forEach(i -> columnsByKey
                    .computeIfAbsent(key(row.text(i)), key -> new ArrayList<>())
                    .add(i));
        }
        return columnsByKey.getOrDefault(key(name), List.of());
    }

    /** Returns what is compared of a name. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        for (int i = 0; i < lower.length(); i++) {
            char c = lower.charAt(i);
            if (c > ' ' && c != '_') {
                key.append(c);
            }
        }
        return key.toString();
    }
}
