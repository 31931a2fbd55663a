package org.epiloom.models.standard.compartments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problems;
import org.epiloom.api.option.Table;

/** Reads {@code groups}, {@code strata} and {@code contacts}. */
final class Stratification {
    static final Option<Node> GROUPS = Option.table(
            "groups",
            "Each group's share of the population, or its people: as {young: 0.6, old: 0.4}, or as a file of two columns.");
    static final Option<Node> STRATA = Option.namedTables(
            "strata",
            "The axes that split the population, each with its levels as under groups. The word regions makes the scenario's regions an axis.",
            Stratification.REGIONS);
    static final Option<Node> CONTACTS = Option.namedTables(
            "contacts",
            "Row i holds one person of level i's daily contacts with each level: as a list of rows, a file of them, or a file of pairs."
                    + " Under strata, give them by axis, as {age: [[10, 3], [4.5, 5]]}. An axis without contacts mixes evenly.");

    private static final String REGIONS = "regions";
    private static final int MOST_COMPARTMENTS = 20_000;

    /** Shares copied from a paper are rounded. */
    private static final double ROUNDING = 0.011;

    private Stratification() {}

    static List<Axis> read(Options options, int compartments) {
        Optional<Node> groups = options.find(GROUPS);
        Optional<Node> strata = options.find(STRATA);
        Optional<Node> contacts = options.find(CONTACTS);
        if (groups.isPresent() && strata.isPresent()) {
            throw new InvalidInputException(
                    options.position(GROUPS),
                    "a model has either groups or strata. Write the groups as one more axis of the strata");
        }
        if (groups.isPresent()) {
            Axis axis = levels("group", groups.get(), compartments, false);
            return List.of(
                    contacts.map(given -> ContactMatrix.addTo(axis, given)).orElse(axis));
        }
        if (strata.isEmpty()) {
            if (contacts.isPresent()) {
                throw new InvalidInputException(
                        options.position(CONTACTS),
                        "contacts need groups, such as groups: {young: 0.6, old: 0.4}, or strata");
            }
            return List.of();
        }
        Problems problems = new Problems();
        List<Node.Entry> axes = strata.get().asMapping().entries();
        Node.Mapping byAxis = contacts.map(given -> byAxis(given, axes)).orElse(Node.Mapping.EMPTY);
        byAxis.allowOnly(axes.stream().map(Node.Entry::key).toList(), problems);
        List<Axis> read = axes.stream()
                .flatMap(entry -> problems
                        .attempt(() -> {
                            Axis axis = entry.value() instanceof Node.Text word
                                            && word.text().equals(REGIONS)
                                    ? Axis.regions(entry.key())
                                    : levels(entry.key(), entry.value(), compartments, true);
                            return byAxis.find(entry.key())
                                    .map(given -> ContactMatrix.addTo(axis, given))
                                    .orElse(axis);
                        })
                        .stream())
                .toList();
        problems.throwIfAny();
        return read;
    }

    private static Node.Mapping byAxis(Node contacts, List<Node.Entry> axes) {
        if (contacts instanceof Node.Mapping mapping) {
            return mapping;
        }
        if (axes.size() != 1) {
            throw new InvalidInputException(
                    contacts.position(),
                    "say which axis these contacts are of, as in contacts: {age: [[10, 3], [4.5, 5]]}");
        }
        return Node.Mapping.EMPTY.with(axes.get(0).key(), contacts);
    }

    private static Axis levels(String name, Node given, int compartments, boolean ofStrata) {
        if (!(given instanceof Node.Tables || given instanceof Node.Mapping)) {
            throw new InvalidInputException(
                    given.position(),
                    "give each level of " + name + " with its share or its people, as in {young: 0.6, old: 0.4}");
        }
        Map<String, Double> sizes = new LinkedHashMap<>();
        for (Node.Entry level : given instanceof Node.Tables file
                ? rows(ContactMatrix.only(file))
                : given.asMapping().entries()) {
            double size = level.value().asNumber();
            boolean tooSmall = size < 0 || (size == 0 && !ofStrata);
            if (tooSmall || sizes.put(level.key(), size) != null) {
                throw new InvalidInputException(
                        level.position(),
                        "the " + (ofStrata ? "level '" : "group '") + level.key()
                                + (!tooSmall
                                        ? "' is listed twice"
                                        : ofStrata
                                                ? "' cannot have a size below zero"
                                                : "' must have a size above zero"));
            }
        }
        if ((long) sizes.size() * compartments > MOST_COMPARTMENTS && !ofStrata) {
            throw new InvalidInputException(
                    given.position(),
                    String.format(
                            Locale.ROOT,
                            "%,d groups make %,d compartments. The limit is %,d compartments",
                            sizes.size(),
                            (long) sizes.size() * compartments,
                            MOST_COMPARTMENTS));
        }
        double total = sizes.values().stream().mapToDouble(Double::doubleValue).sum();
        if (total == 0
                || (Math.abs(total - 1) > ROUNDING && sizes.values().stream().anyMatch(size -> size > 0 && size < 1))) {
            throw new InvalidInputException(
                    given.position(),
                    (ofStrata ? "the shares of " + name : "the groups' shares") + " add up to " + (float) total
                            + ", not to 1");
        }
        List<String> levels = List.copyOf(sizes.keySet());
        double[] people =
                sizes.values().stream().mapToDouble(Double::doubleValue).toArray();
        return ofStrata ? Axis.of(name, levels, people) : Axis.groups(levels, people);
    }

    private static List<Node.Entry> rows(Table table) {
        List<Node.Entry> levels = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            Node.Text name = table.cell(row, 0);
            if (row.cells().size() != 2) {
                throw new InvalidInputException(
                        name.position(), "a file of groups has two columns: the name, and the share or the people");
            }
            boolean isHeader =
                    row.equals(table.rows().get(0)) && !table.cell(row, 1).isNumber();
            if (!isHeader) {
                levels.add(new Node.Entry(name.asText(), name.position(), table.cell(row, 1)));
            }
        }
        return levels;
    }
}
