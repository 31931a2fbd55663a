package org.epiloom.engine.flow.strata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.flow.Groups;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.graph.SparseMatrix;

/** Gives a model's axes their levels and contact matrices, and refuses those that cannot be. */
public final class StrataReader {
    /** After all strata and stages. */
    public static final int MOST_COMPARTMENTS = 20_000;

    private static final int MOST_AXES = 12;

    private final Setting setting;
    private final Problems problems;

    private StrataReader(Setting setting, Problems problems) {
        this.setting = setting;
        this.problems = problems;
    }

    /** Returns the strata and records their warnings, or throws {@link InvalidInputException}. */
    public static Strata read(FlowModel model, Setting setting, Problems problems) {
        StrataReader reader = new StrataReader(setting, problems);
        Groups groups = model.groups();
        List<Axis> axes = new ArrayList<>(model.strata());
        if (!groups.names().isEmpty()) {
            axes.add(Axis.groups(groups.names(), groups.shares()).withContacts(groups.contacts()));
        }
        if (axes.size() > 1 && axes.stream().anyMatch(Axis::isGroups)) {
            throw reader.refusal(
                    "a model has either groups or strata. Write the groups as one more axis of the strata");
        }
        List<Strata.Dimension> dimensions = axes.stream().map(reader::dimension).toList();
        reader.check(dimensions);
        return new Strata(
                dimensions,
                groups.names().isEmpty() ? groups.contacts()[0][0] : 1,
                axes.stream().allMatch(Axis::isGroups));
    }

    /** Refuses a model that is too large. */
    public static void checkSize(double compartments, Position position) {
        if (compartments > MOST_COMPARTMENTS) {
            throw new InvalidInputException(
                    position,
                    String.format(
                            Locale.ROOT,
                            "the model has at least %,.0f compartments after all strata and stages, and the limit is %,d",
                            compartments,
                            MOST_COMPARTMENTS));
        }
    }

    private void check(List<Strata.Dimension> axes) {
        checkSize(
                axes.stream().mapToDouble(axis -> axis.levels().size()).reduce(1, (a, b) -> a * b), setting.position());
        if (axes.size() > MOST_AXES
                || axes.stream().filter(Strata.Dimension::isRegions).count() > 1
                || axes.stream().map(Strata.Dimension::name).distinct().count() < axes.size()) {
            throw refusal("a model has at most " + MOST_AXES
                    + " axes, each with a name of its own, and only one can be the regions");
        }
        Map<String, String> owners = new HashMap<>();
        for (Strata.Dimension axis : axes) {
            for (String level : axis.isRegions() ? List.<String>of() : axis.levels()) {
                String other = owners.putIfAbsent(level, axis.name());
                if (other != null) {
                    problems.error(
                            setting.position(),
                            "'" + level + "' is a level of both " + other + " and " + axis.name()
                                    + ", so a series such as I[" + level
                                    + "] would mean two things. Rename one of them");
                }
            }
        }
    }

    private Strata.Dimension dimension(Axis axis) {
        // Where the data could not be read there are no regions, and that error is reported alone.
        if (axis.isRegions() && setting.regions().isEmpty()) {
            throw refusal("the axis " + axis.name() + " takes the scenario's regions, and there are none");
        }
        List<String> levels =
                axis.isRegions() ? setting.regions() : List.copyOf(axis.sizes().keySet());
        double total =
                axis.sizes().values().stream().mapToDouble(Double::doubleValue).sum();
        return new Strata.Dimension(
                axis.name(),
                levels,
                axis.sizes().values().stream().mapToDouble(size -> size / total).toArray(),
                !axis.contactRows().isEmpty()
                        ? Optional.of(fromRows(axis, levels.size()))
                        : !axis.contactPairs().isEmpty() ? Optional.of(fromPairs(axis, levels)) : Optional.empty());
    }

    private SparseMatrix fromRows(Axis axis, int size) {
        List<List<Double>> rows = axis.contactRows();
        if (rows.size() != size || rows.stream().anyMatch(row -> row.size() != size)) {
            throw refusal("the contacts of " + axis.name() + " need " + size + " rows of " + size
                    + " numbers, one for each " + (axis.isRegions() ? "of the scenario's regions" : "level"));
        }
        return SparseMatrix.of(size, size, entries -> IntStream.range(0, size).forEach(row -> IntStream.range(0, size)
                .forEach(column ->
                        entries.add(row, column, perDay(axis, rows.get(row).get(column))))));
    }

    private SparseMatrix fromPairs(Axis axis, List<String> levels) {
        Map<String, Integer> indices = new HashMap<>();
        levels.forEach(level -> indices.put(level, indices.size()));
        NavigableSet<String> strangers = new TreeSet<>();
        NavigableSet<String> unnamed = new TreeSet<>(levels);
        SparseMatrix matrix = SparseMatrix.of(
                levels.size(), levels.size(), entries -> axis.contactPairs().forEach(pair -> {
                    Stream.of(pair.from(), pair.to())
                            .filter(name -> !indices.containsKey(name))
                            .forEach(strangers::add);
                    unnamed.removeAll(List.of(pair.from(), pair.to()));
                    Integer row = indices.get(pair.from());
                    Integer column = indices.get(pair.to());
                    if (row != null && column != null) {
                        entries.add(row, column, perDay(axis, pair.perDay()));
                    }
                }));
        if (!strangers.isEmpty() && (!axis.isRegions() || !unnamed.isEmpty())) {
            throw refusal("in the contacts of " + axis.name() + ": "
                    + Problems.unknown(axis.isRegions() ? "region" : "level", strangers.first(), levels));
        }
        if (!strangers.isEmpty()) {
            problems.warning(
                    setting.position(),
                    "the contacts with " + strangers.size() + " regions that are not in this run, such as "
                            + strangers.first() + ", are left out");
        } else if (!unnamed.isEmpty()) {
            problems.warning(
                    setting.position(),
                    "the contacts of " + axis.name() + " never name " + unnamed.first() + ", so it meets nobody");
        }
        return matrix;
    }

    private double perDay(Axis axis, double contacts) {
        if (!(contacts >= 0 && Double.isFinite(contacts))) {
            throw refusal("the contacts of " + axis.name() + " cannot be below zero, but one is " + contacts);
        }
        return contacts;
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException(setting.position(), cause);
    }
}
