package org.epiloom.engine.flow.strata;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.engine.flow.graph.SparseMatrix;

/**
 * A model's axes. A <em>shape</em> is a set of them, with bit a for axis a, and has a <em>cell</em> for each combination of
 * their levels. The last axis counts fastest. Safe for many threads.
 */
public final class Strata {
    /** The shape of a value that is the same everywhere. */
    public static final int SCALAR = 0;

    private final List<Dimension> axes;
    private final double evenContacts;
    private final boolean fixedSizes;
    private final Map<List<Integer>, SparseMatrix> sums = new ConcurrentHashMap<>();

    /**
     * One axis with its levels known.
     *
     * @param shares each level's share of the population at the start; none for the regions, whose data gives them
     */
    public record Dimension(String name, List<String> levels, double[] shares, Optional<SparseMatrix> contacts) {
        public boolean isRegions() {
            return shares.length == 0;
        }
    }

    Strata(List<Dimension> axes, double evenContacts, boolean fixedSizes) {
        this.axes = axes;
        this.evenContacts = evenContacts;
        this.fixedSizes = fixedSizes;
    }

    public List<Dimension> axes() {
        return axes;
    }

    public List<String> names() {
        return axes.stream().map(Dimension::name).toList();
    }

    /** Returns the contacts that one person makes each day where no axis has a matrix. */
    public double evenContacts() {
        return evenContacts;
    }

    /** Returns whether mixing divides by the first size of each level, and not by its people now. */
    public boolean hasFixedSizes() {
        return fixedSizes;
    }

    public int all() {
        return (1 << axes.size()) - 1;
    }

    /** Returns the shape of the regions alone, which is {@link #SCALAR} unless they are an axis. */
    public int regions() {
        return shapeWhere(Dimension::isRegions);
    }

    public int shapeOf(String axis) {
        return shapeWhere(dimension -> dimension.name().equals(axis));
    }

    public int shapeWhere(Predicate<Dimension> test) {
        return IntStream.range(0, axes.size())
                .filter(axis -> test.test(axes.get(axis)))
                .map(axis -> 1 << axis)
                .sum();
    }

    /** Returns the shape of each single axis of a shape. */
    public List<Integer> each(int shape) {
        return IntStream.range(0, axes.size())
                .map(axis -> 1 << axis)
                .filter(axis -> (shape & axis) != 0)
                .boxed()
                .toList();
    }

    /** Returns the axis that a shape of one axis stands for. */
    public Dimension axis(int single) {
        return axes.get(Integer.numberOfTrailingZeros(single));
    }

    /** Returns the names of a shape's axes, for a message. */
    public String describe(int shape) {
        return each(shape).stream().map(single -> axis(single).name()).collect(Collectors.joining(" and "));
    }

    public int size(int shape) {
        int size = 1;
        for (int axis = 0; axis < axes.size(); axis++) {
            size *= (shape & 1 << axis) == 0 ? 1 : axes.get(axis).levels().size();
        }
        return size;
    }

    /** Returns the cell of a shape with fewer axes in which a cell lies. For one axis, that is the level. */
    public int project(int cell, int shape, int onto) {
        int projected = 0;
        int stride = 1;
        int rest = cell;
        for (int axis = axes.size() - 1; axis >= 0; axis--) {
            int levels = (shape & 1 << axis) == 0 ? 1 : axes.get(axis).levels().size();
            if ((onto & 1 << axis) != 0) {
                projected += rest % levels * stride;
                stride *= levels;
            }
            rest /= levels;
        }
        return projected;
    }

    /** Returns the cell that differs from another only in its level on one axis. */
    public int withLevel(int cell, int shape, int single, int level) {
        return cell + (level - project(cell, shape, single)) * size(shape & -(single << 1));
    }

    /** Returns the name of one cell of something, such as {@code I[old,done]}. */
    public String label(String whole, int shape, int cell) {
        return shape == SCALAR
                ? whole
                : each(shape).stream()
                        .map(single -> axis(single).levels().get(project(cell, shape, single)))
                        .collect(Collectors.joining(",", whole + "[", "]"));
    }

    public List<String> labels(String whole, int shape) {
        return IntStream.range(0, size(shape))
                .mapToObj(cell -> label(whole, shape, cell))
                .toList();
    }

    /** Returns the shapes by which results show a value within one region: in total, by each axis, and by cell. */
    public List<Integer> shown(int shape) {
        int own = shape & ~regions();
        return Stream.of(List.of(SCALAR), each(own), List.of(own))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Returns the finest shape for all of whose cells the data has a part of a signal, such as {@code doses[old]}. */
    public int partsOf(String signal, Set<String> signals) {
        return Lists.reverse(shown(all())).stream()
                .filter(shape ->
                        signals.contains(label(signal, shape, 0)) && signals.containsAll(labels(signal, shape)))
                .findFirst()
                .orElse(SCALAR);
    }

    /** Returns the matrix that sums a shape's cells into those of a shape with fewer axes. Its transpose repeats them. */
    public SparseMatrix summing(int shape, int onto) {
        return sums.computeIfAbsent(
                List.of(shape, onto),
                key -> SparseMatrix.of(size(onto), size(shape), entries -> IntStream.range(0, size(shape))
                        .forEach(cell -> entries.add(project(cell, shape, onto), cell, 1))));
    }

    /** Returns one axis's contacts as a matrix over all cells of a shape. */
    public SparseMatrix mixing(int single, int shape) {
        SparseMatrix contacts = axis(single).contacts().orElseThrow();
        return shape == single
                ? contacts
                : SparseMatrix.of(size(shape), size(shape), entries -> IntStream.range(0, size(shape))
                        .filter(cell -> project(cell, shape, single) == 0)
                        .forEach(cell -> contacts.forEach((row, column, weight) -> entries.add(
                                withLevel(cell, shape, single, row), withLevel(cell, shape, single, column), weight))));
    }
}
