package org.epiloom.models.standard.compartments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.epiloom.api.flow.Groups;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Table;

/** Reads {@code groups} and {@code contacts}. */
final class Grouping {
    static final Option<Node> GROUPS = Option.table(
            "groups",
            "Each group's share of the population, or its people: as {young: 0.6, old: 0.4}, or as a file of two columns.");
    static final Option<Node> CONTACTS = Option.table(
            "contacts",
            "Row i holds one person of group i's daily contacts with each group: as a list of rows, or as a file. By default everyone mixes evenly.");

    private static final int MOST_COMPARTMENTS = 20_000;
    private static final int MOST_GROUPS = 5_000;

    /** Shares copied from a paper are rounded. */
    private static final double ROUNDING = 0.011;

    private Grouping() {}

    static Groups read(Options options, int compartments) {
        Optional<Node> given = options.find(GROUPS);
        if (given.isEmpty()) {
            if (options.find(CONTACTS).isPresent()) {
                throw new InvalidInputException(
                        options.position(CONTACTS), "contacts need groups, such as groups: {young: 0.6, old: 0.4}");
            }
            return Groups.NONE;
        }
        Map<String, Double> sizes = sizes(given.get());
        if ((long) sizes.size() * compartments > MOST_COMPARTMENTS || sizes.size() > MOST_GROUPS) {
            throw new InvalidInputException(
                    given.get().position(),
                    String.format(
                            Locale.ROOT,
                            "%,d groups make %,d compartments. The limit is %,d compartments, in at most %,d groups",
                            sizes.size(),
                            (long) sizes.size() * compartments,
                            MOST_COMPARTMENTS,
                            MOST_GROUPS));
        }
        double total = sizes.values().stream().mapToDouble(Double::doubleValue).sum();
        if (sizes.isEmpty() || (Math.abs(total - 1) > ROUNDING && Collections.min(sizes.values()) < 1)) {
            throw new InvalidInputException(
                    given.get().position(), "the groups' shares add up to " + (float) total + ", not to 1");
        }
        List<String> names = List.copyOf(sizes.keySet());
        double[] shares =
                sizes.values().stream().mapToDouble(size -> size / total).toArray();
        double[][] contacts = options.find(CONTACTS)
                .map(node -> ContactMatrix.read(node, names))
                .orElseGet(() -> Collections.nCopies(names.size(), shares).toArray(double[][]::new));
        return new Groups(names, shares, contacts);
    }

    private static Map<String, Double> sizes(Node given) {
        Map<String, Double> sizes = new LinkedHashMap<>();
        for (Node.Entry group : given instanceof Node.Tables file
                ? rows(ContactMatrix.only(file))
                : given.asMapping().entries()) {
            double size = group.value().asNumber();
            if (size <= 0 || sizes.put(group.key(), size) != null) {
                throw new InvalidInputException(
                        group.position(),
                        "the group '" + group.key()
                                + (size <= 0 ? "' must have a size above zero" : "' is listed twice"));
            }
        }
        return sizes;
    }

    private static List<Node.Entry> rows(Table table) {
        List<Node.Entry> groups = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Node.Text name = table.cell(row, 0);
            if (row.cells().size() != 2) {
                throw new InvalidInputException(
                        name.position(), "a file of groups has two columns: the name, and the share or the people");
            }
            boolean isHeader =
                    row.equals(table.rows().get(0)) && !table.cell(row, 1).isNumber();
            if (!isHeader) {
                groups.add(new Node.Entry(name.asText(), name.position(), table.cell(row, 1)));
            }
        }
        return groups;
    }
}
