package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.SparseMatrix;
import org.epiloom.engine.flow.graph.Value;
import org.epiloom.engine.flow.strata.Strata;

/** Arithmetic on values of different shapes. */
final class TensorAlgebra {
    /** Stands in for a denominator of no people, whose numerator is none too. */
    private static final double NOBODY = 1e-150;

    final Graph graph;
    final Strata strata;
    private final Map<List<Integer>, SparseMatrix> mixing = new HashMap<>();

    private final Map<List<Integer>, SparseMatrix> picks = new HashMap<>();

    TensorAlgebra(Graph graph, Strata strata) {
        this.graph = graph;
        this.strata = strata;
    }

    Tensor literal(double number) {
        return Tensor.scalar(graph.literal(number));
    }

    Tensor call(Operation operation, Tensor... operands) {
        int shape = Arrays.stream(operands).mapToInt(Tensor::shape).reduce(0, (a, b) -> a | b);
        return new Tensor(
                graph.call(
                        operation,
                        Arrays.stream(operands)
                                .map(operand -> repeated(operand, shape))
                                .toArray(Value[]::new)),
                shape);
    }

    Tensor add(List<Tensor> terms) {
        return terms.stream().reduce(literal(0), (sum, term) -> call(Operation.ADD, sum, term));
    }

    /** Returns a part over its whole, which is 0 where there is nobody. */
    Tensor share(Tensor part, Tensor whole) {
        return call(Operation.DIVIDE, part, call(Operation.MAX, whole, literal(NOBODY)));
    }

    /** Returns the value in each cell of a larger shape, or still one number if it is one. */
    Value repeated(Tensor tensor, int shape) {
        return tensor.shape() == shape || tensor.value().length() == 1
                ? tensor.value()
                : graph.product(strata.summing(shape, tensor.shape()).transposed(), tensor.value());
    }

    /** Returns an element for each cell of a shape. */
    Value full(Tensor tensor, int shape) {
        return graph.stretched(repeated(tensor, shape), strata.size(shape));
    }

    /** Adds up over all axes but some. */
    Tensor sum(Tensor tensor, int kept) {
        int shape = tensor.shape() & kept;
        return shape == tensor.shape()
                ? tensor
                : new Tensor(graph.product(strata.summing(tensor.shape(), shape), tensor.value()), shape);
    }

    /** Applies each axis's contact matrix in turn. */
    Tensor mixed(Tensor prevalence) {
        Value value = prevalence.value();
        for (int axis : strata.each(prevalence.shape())) {
            if (strata.axis(axis).contacts().isPresent()) {
                value = graph.product(
                        mixing.computeIfAbsent(
                                List.of(axis, prevalence.shape()), key -> strata.mixing(axis, prevalence.shape())),
                        value);
            }
        }
        return new Tensor(value, prevalence.shape());
    }

    /** Returns the tensor that is one of the choices in each level of an axis. */
    Tensor byLevel(int axis, List<Tensor> choices) {
        int shape = choices.stream().mapToInt(Tensor::shape).reduce(axis, (a, b) -> a | b);
        Map<Integer, List<Integer>> cells = IntStream.range(0, strata.size(shape))
                .boxed()
                .collect(Collectors.groupingBy(cell -> strata.project(cell, shape, axis)));
        List<Value> parts = new ArrayList<>();
        int[] places = new int[strata.size(shape)];
        int place = 0;
        for (int level = 0; level < choices.size(); level++) {
            int[] own = Objects.requireNonNull(cells.get(level)).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            parts.add(graph.stretched(picked(choices.get(level), shape, own), own.length));
            for (int cell : own) {
                places[cell] = place++;
            }
        }
        return new Tensor(graph.product(SparseMatrix.picking(place, places), graph.concatenation(parts)), shape);
    }

    /** Returns the value in some cells of a larger shape, or still one number if it is one. */
    Value picked(Tensor tensor, int shape, int[] cells) {
        if (tensor.value().length() == 1 || (cells.length == strata.size(shape))) {
            return repeated(tensor, shape);
        }
        return graph.product(
                picking(
                        strata.size(tensor.shape()),
                        Arrays.stream(cells)
                                .map(cell -> strata.project(cell, shape, tensor.shape()))
                                .toArray()),
                tensor.value());
    }

    /** Returns a tensor that holds some values in some cells, and zero in the others. Values in one cell add up. */
    Tensor placed(Value values, int shape, int[] cells) {
        return new Tensor(graph.product(picking(strata.size(shape), cells).transposed(), values), shape);
    }

    /**
     * Shares people out along the axes that they lack, by the levels' shares of the population. Levels that all start
     * empty share evenly.
     *
     * @param cells the cells that get anyone
     * @param populations each region's people
     */
    Tensor split(Tensor people, int shape, int[] cells, Tensor populations) {
        int missing = shape & ~people.shape();
        Tensor split = people;
        int fixed = missing & ~strata.regions();
        if (fixed != 0) {
            double[] weights = new double[strata.size(shape)];
            Arrays.stream(cells).forEach(cell -> weights[cell] = 1);
            for (int axis : strata.each(fixed)) {
                double[] shares = strata.axis(axis).shares();
                if (Arrays.stream(cells).anyMatch(cell -> shares[strata.project(cell, shape, axis)] > 0)) {
                    Arrays.setAll(weights, cell -> weights[cell] * shares[strata.project(cell, shape, axis)]);
                }
            }
            double[] totals = new double[strata.size(shape & ~fixed)];
            Arrays.stream(cells).forEach(cell -> totals[strata.project(cell, shape, shape & ~fixed)] += weights[cell]);
            Arrays.setAll(
                    weights,
                    cell -> weights[cell] == 0
                            ? 0
                            : weights[cell] / totals[strata.project(cell, shape, shape & ~fixed)]);
            split = call(Operation.MULTIPLY, split, new Tensor(graph.vector(weights), shape));
        }
        if ((missing & strata.regions()) != 0) {
            double[] chosen = new double[strata.size(strata.regions())];
            Arrays.stream(cells).forEach(cell -> chosen[strata.project(cell, shape, strata.regions())] = 1);
            Tensor sizes = call(Operation.MULTIPLY, populations, new Tensor(graph.vector(chosen), strata.regions()));
            split = call(Operation.MULTIPLY, split, share(sizes, sum(sizes, Strata.SCALAR)));
        }
        return split;
    }

    Tensor split(Tensor people, int shape, Tensor populations) {
        return split(people, shape, IntStream.range(0, strata.size(shape)).toArray(), populations);
    }

    /** Equal matrices are made once, so that the graph can share their products. */
    private SparseMatrix picking(int columns, int[] cells) {
        return picks.computeIfAbsent(
                IntStream.concat(IntStream.of(columns), Arrays.stream(cells))
                        .boxed()
                        .toList(),
                key -> SparseMatrix.picking(columns, cells));
    }
}
