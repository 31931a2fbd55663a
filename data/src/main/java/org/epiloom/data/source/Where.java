package org.epiloom.data.source;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Keywords;
import org.epiloom.data.table.Row;

/** The key {@code where}: columns, each with the values that a row must have to be read. */
public record Where(List<Node.Entry> conditions) {
    public static Where read(Node.Mapping keys) {
        List<Node.Entry> conditions =
                keys.find("where").map(node -> node.asMapping().entries()).orElse(List.of());
        conditions.forEach(Where::values);
        return new Where(conditions);
    }

    public List<Node> columns() {
        return conditions.stream().map(Where::column).toList();
    }

    /** Returns the test of a table's rows. Letter case does not matter. */
    public Filter in(Header header) {
        return new Filter(conditions.stream()
                .map(entry -> new Condition(entry, header.column(column(entry)), values(entry), new TreeSet<>()))
                .toList());
    }

    /** Returns what two equal filters have in common, wherever they were written. */
    Map<String, Set<String>> meaning() {
        return conditions.stream().collect(Collectors.toMap(Node.Entry::key, Where::values));
    }

    private static Node column(Node.Entry entry) {
        return new Node.Text(entry.key(), entry.position());
    }

    private static Set<String> values(Node.Entry entry) {
        Set<String> values = new TreeSet<>(Keywords.ORDER);
        entry.value()
                .asList()
                .forEach(node -> values.add(node instanceof Node.Text text ? text.text() : node.asText()));
        return values;
    }

    /** Tests rows, and remembers what it saw so that a mistyped value can be refused. */
    public static final class Filter {
        private static final int MOST_REMEMBERED = 200;

        private final List<Condition> conditions;

        private Filter(List<Condition> conditions) {
            this.conditions = conditions;
        }

        public boolean accepts(Row row) {
            boolean accepted = true;
            for (Condition condition : conditions) {
                String text = row.text(condition.column());
                boolean wanted = condition.values().contains(text);
                if (wanted || condition.seen().size() < MOST_REMEMBERED) {
                    condition.seen().add(text);
                }
                accepted &= wanted;
            }
            return accepted;
        }

        /** Refuses a value that no row had. */
        public void requireMatches() {
            for (Condition condition : conditions) {
                for (String value : condition.values()) {
                    if (condition.seen().stream().noneMatch(seen -> Keywords.ORDER.compare(seen, value) == 0)) {
                        throw new InvalidInputException(
                                condition.entry().value().position(),
                                Problems.unknown(condition.entry().key(), value, condition.seen()));
                    }
                }
            }
        }
    }

    private record Condition(Node.Entry entry, int column, Set<String> values, Set<String> seen) {}
}
