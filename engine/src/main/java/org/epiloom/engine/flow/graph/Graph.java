package org.epiloom.engine.flow.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Operation;
import org.jspecify.annotations.Nullable;

/** Makes values, shares equal ones, and simplifies as it goes. Whoever adds to it after a model is compiled locks it. */
public final class Graph {
    private final Map<Term, Value> values = new HashMap<>();
    private final Map<List<Integer>, SparseMatrix> matrices = new HashMap<>();

    public Value literal(double number) {
        return node(new Term.Literal(number), 1, 0);
    }

    /** Returns what some cells hold. They change with the causes whose bits are given. */
    public Value read(Cells cells, int causes) {
        return node(new Term.Read(cells), cells.length(), causes);
    }

    public Value read(Cells cells, Cause cause) {
        return read(cells, cause.bit());
    }

    /** Returns constant numbers as a vector. */
    public Value vector(double[] numbers) {
        return numbers.length == 1
                ? literal(numbers[0])
                : product(
                        SparseMatrix.of(numbers.length, 1, entries -> IntStream.range(0, numbers.length)
                                .forEach(i -> entries.add(i, 0, numbers[i]))),
                        literal(1));
    }

    public Value add(Value a, Value b) {
        return call(Operation.ADD, a, b);
    }

    public Value subtract(Value a, Value b) {
        return call(Operation.SUBTRACT, a, b);
    }

    public Value multiply(Value a, Value b) {
        return call(Operation.MULTIPLY, a, b);
    }

    public Value divide(Value a, Value b) {
        return call(Operation.DIVIDE, a, b);
    }

    public Value negate(Value a) {
        return call(Operation.NEGATE, a);
    }

    public Value choose(Value condition, Value then, Value otherwise) {
        return call(Operation.IF, condition, then, otherwise);
    }

    /** Returns an operation on each element. Where that is one number for all elements, it may have the length 1. */
    public Value call(Operation operation, Value... operands) {
        if (Arrays.stream(operands).allMatch(operand -> operand.term() instanceof Term.Literal)) {
            return literal(operation.apply(Arrays.stream(operands)
                    .mapToDouble(operand -> ((Term.Literal) operand.term()).number())
                    .toArray()));
        }
        Value simpler = simplified(operation, operands);
        return simpler != null
                ? simpler
                : computed(
                        new Term.Call(operation, List.of(operands)),
                        Arrays.stream(operands).mapToInt(Value::length).max().orElseThrow());
    }

    private @Nullable Value simplified(Operation operation, Value... operands) {
        Value a = operands[0];
        Value b = operands[Math.min(1, operands.length - 1)];
        return switch (operation) {
            case ADD ->
                a.is(0)
                        ? b
                        : b.is(0)
                                ? a
                                : isNegated(b) ? subtract(a, negate(b)) : isNegated(a) ? subtract(b, negate(a)) : null;
            case SUBTRACT ->
                b.is(0)
                        ? a
                        : a.is(0)
                                ? negate(b)
                                : isNegated(b) ? add(a, negate(b)) : isNegated(a) ? negate(add(negate(a), b)) : null;
            case NEGATE -> isNegated(a) ? a.operands().get(0) : null;
            case MULTIPLY -> a.causes() > b.causes() ? multiply(b, a) : simplerProduct(a, b);
            case DIVIDE -> b.is(1) ? a : isSlow(b) && !isSlow(a) ? multiply(a, divide(literal(1), b)) : null;
            case POWER -> b.is(1) ? a : b.is(2) ? multiply(a, a) : null;
            case IF -> a.term() instanceof Term.Literal ? operands[a.is(0) ? 2 : 1] : b.equals(operands[2]) ? b : null;
            default -> null;
        };
    }

    /** Gathers the factors that change seldom, so that their product can be hoisted. The first changes less often. */
    private @Nullable Value simplerProduct(Value a, Value b) {
        if (a.is(0) || b.is(1)) {
            return a;
        }
        if (b.is(0) || a.is(1)) {
            return b;
        }
        if (a.is(-1) || b.is(-1)) {
            return negate(a.is(-1) ? b : a);
        }
        if (isNegated(b) && (b.changesWith(Cause.DIRECTION) || a.term() instanceof Term.Literal)) {
            return negate(multiply(a, negate(b)));
        }
        List<Value> factors = b.operandsOf(Operation.MULTIPLY);
        return isSlow(a) && !isSlow(b) && !factors.isEmpty() && isSlow(factors.get(0))
                ? multiply(multiply(a, factors.get(0)), factors.get(1))
                : null;
    }

    private static boolean isNegated(Value value) {
        return !value.operandsOf(Operation.NEGATE).isEmpty();
    }

    private static boolean isSlow(Value value) {
        return value.causes() < Cause.STEP_LENGTH.bit();
    }

    /** Returns a matrix times a vector. One number stands for a vector that is all the same. */
    public Value product(SparseMatrix matrix, Value vector) {
        if (vector.is(0) || matrix.entries() == 0) {
            return literal(0);
        }
        Value full = stretched(vector, matrix.columns());
        int first = matrix.sliceStart();
        if (first == 0 && matrix.rows() == full.length()) {
            return full;
        }
        if (first >= 0 && full.term() instanceof Term.Read read) {
            return read(read.cells().slice(first, matrix.rows()), full.causes());
        }
        return computed(new Term.Product(matrix, full), matrix.rows());
    }

    /** Returns a value at its full length, with one number repeated if that is all it holds. */
    public Value stretched(Value value, int length) {
        return value.length() == length ? value : computed(new Term.Product(repeating(length), value), length);
    }

    /** Returns the sum of a vector's elements. */
    public Value sum(Value vector) {
        return product(repeating(vector.length()).transposed(), vector);
    }

    public Value slice(Value vector, int first, int count) {
        return vector.length() == 1
                ? vector
                : product(
                        matrices.computeIfAbsent(
                                List.of(vector.length(), first, count),
                                key -> SparseMatrix.picking(
                                        vector.length(),
                                        IntStream.range(first, first + count).toArray())),
                        vector);
    }

    private SparseMatrix repeating(int length) {
        return matrices.computeIfAbsent(List.of(length), key -> SparseMatrix.picking(1, new int[length]));
    }

    public Value concatenation(List<Value> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : computed(
                        new Term.Concatenation(List.copyOf(parts)),
                        parts.stream().mapToInt(Value::length).sum());
    }

    /** Returns an assignment of a value, or of one number to all the cells. */
    public Assignment assign(Cells target, Value value) {
        return new Assignment(target, stretched(value, target.length()));
    }

    /** Returns the values rebuilt with some nodes replaced. The replacement is asked from the roots down. */
    public List<Value> substitute(List<Value> roots, Function<Value, @Nullable Value> replacement) {
        List<Value> rebuilt = substituteShort(roots, replacement);
        return IntStream.range(0, roots.size())
                .mapToObj(i -> stretched(rebuilt.get(i), roots.get(i).length()))
                .toList();
    }

    /** Like {@link #substitute}, but a vector that turns out to be all one number stays that number. */
    List<Value> substituteShort(List<Value> roots, Function<Value, @Nullable Value> replacement) {
        Map<Value, Value> rebuilt = new HashMap<>();
        List<Value> order = inOrder(roots, value -> {
            Value other = replacement.apply(value);
            if (other != null) {
                rebuilt.put(value, other);
            }
            return other == null;
        });
        for (Value value : order) {
            if (!rebuilt.containsKey(value)) {
                rebuilt.put(
                        value,
                        rebuild(
                                value,
                                value.operands().stream()
                                        .map(operand -> Objects.requireNonNull(rebuilt.get(operand)))
                                        .toList()));
            }
        }
        return roots.stream()
                .map(root -> Objects.requireNonNull(rebuilt.get(root)))
                .toList();
    }

    private Value rebuild(Value value, List<Value> operands) {
        if (operands.equals(value.operands())) {
            return value;
        }
        if (value.term() instanceof Term.Call call) {
            return call(call.operation(), operands.toArray(Value[]::new));
        }
        return value.term() instanceof Term.Product product
                ? product(product.matrix(), operands.get(0))
                : concatenation(IntStream.range(0, operands.size())
                        .mapToObj(i -> stretched(
                                operands.get(i), value.operands().get(i).length()))
                        .toList());
    }

    /** Returns all that the roots are made of, with each value after its operands. */
    public static List<Value> inOrder(List<Value> roots) {
        return inOrder(roots, value -> true);
    }

    /**
     * Like {@link #inOrder(List)}, but goes below a value only if a test allows it. The order follows from the roots
     * alone, and not from what else was made before, so that sums round alike in every run.
     */
    public static List<Value> inOrder(List<Value> roots, Predicate<Value> opens) {
        record Visit(@Nullable Value value, Iterator<Value> operands) {}
        List<Value> order = new ArrayList<>();
        Set<Value> seen = new HashSet<>();
        Deque<Visit> path = new ArrayDeque<>(List.of(new Visit(null, roots.iterator())));
        while (!path.isEmpty()) {
            Visit visit = path.getFirst();
            if (visit.operands().hasNext()) {
                Value next = visit.operands().next();
                if (seen.add(next)) {
                    path.push(new Visit(next, (opens.test(next) ? next.operands() : List.<Value>of()).iterator()));
                }
            } else {
                Optional.ofNullable(path.pop().value()).ifPresent(order::add);
            }
        }
        return order;
    }

    /** Returns the cells of the memory that some values read. */
    public static BitSet reads(List<Value> roots) {
        BitSet read = new BitSet();
        for (Value value : inOrder(roots)) {
            if (value.term() instanceof Term.Read leaf && leaf.cells().bank() == Cells.Bank.MEMORY) {
                leaf.cells().mark(read);
            }
        }
        return read;
    }

    private Value computed(Term term, int length) {
        return node(
                term, length, term.operands().stream().mapToInt(Value::causes).reduce(0, (a, b) -> a | b));
    }

    private Value node(Term term, int length, int causes) {
        return values.computeIfAbsent(term, fresh -> new Value(values.size(), fresh, length, causes));
    }
}
