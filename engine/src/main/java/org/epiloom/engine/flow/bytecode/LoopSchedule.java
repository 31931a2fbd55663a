package org.epiloom.engine.flow.bytecode;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.SparseMatrix;
import org.epiloom.engine.flow.graph.Term;
import org.epiloom.engine.flow.graph.Value;
import org.jspecify.annotations.Nullable;

/**
 * Orders a routine's values and fuses them into loops. Each is computed as late as possible, in one loop with all others
 * of its length that are due then. Only what another loop needs leaves the registers.
 */
final class LoopSchedule {
    /** One piece of code, which is never cut across methods. */
    sealed interface Step {}

    /**
     * Works out some calls for each element, and then makes the stores. It is no loop if the length is 1.
     *
     * @param stores the assignments that must wait until everything is read
     */
    record Loop(int length, List<Value> calls, List<Assignment> stores) implements Step {}

    record Multiply(SparseMatrix matrix, Cells vector, Cells target) implements Step {}

    private final List<Step> steps = new ArrayList<>();
    private final Map<Value, Cells> homes = new HashMap<>();
    private final Map<Value, Integer> loopOf = new HashMap<>();
    private int workSize;

    /** Takes the most calls that one loop may hold. */
    LoopSchedule(List<Assignment> assignments, int mostCalls) {
        List<Value> order = Graph.inOrder(Assignment.values(assignments));
        List<List<Value>> groups = groups(order, mostCalls);
        IntStream.range(0, groups.size()).forEach(i -> groups.get(i).forEach(value -> loopOf.put(value, i)));
        Map<Cells.Bank, BitSet> read = new EnumMap<>(Cells.Bank.class);
        for (Value value : order) {
            if (value.term() instanceof Term.Read leaf) {
                homes.put(value, leaf.cells());
                leaf.cells().mark(read.computeIfAbsent(leaf.cells().bank(), bank -> new BitSet()));
            }
        }
        List<Assignment> early = new ArrayList<>();
        List<Assignment> late = new ArrayList<>();
        for (Assignment assignment : assignments) {
            if (assignment
                    .target()
                    .isAnyOf(read.getOrDefault(assignment.target().bank(), new BitSet()))) {
                late.add(assignment);
            } else if (assignment.value().isLeaf()
                    || homes.putIfAbsent(assignment.value(), assignment.target()) != null) {
                early.add(assignment);
            }
        }
        // Single numbers go straight from their registers to their cells, if there is nothing else.
        boolean direct = groups.size() <= 1
                && assignments.size() <= mostCalls
                && order.stream().allMatch(value -> value.length() == 1 && (value.isLeaf() || isCall(value)));
        if (direct) {
            steps.add(new Loop(
                    1,
                    groups.isEmpty() ? List.of() : groups.get(0),
                    Stream.concat(early.stream(), late.stream()).toList()));
            return;
        }
        for (Value value : order) {
            value.operands().stream()
                    .filter(operand -> !Objects.equals(loopOf.get(operand), loopOf.get(value)))
                    .forEach(this::house);
        }
        Set<Assignment> inPlace = late.stream()
                .filter(assignment -> followsAllReads(assignment, order, assignments))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        late.removeIf(inPlace::contains);
        late.forEach(assignment -> house(assignment.value()));
        for (List<Value> group : groups) {
            compute(
                    group,
                    inPlace.stream()
                            .filter(assignment ->
                                    Objects.equals(loopOf.get(assignment.value()), loopOf.get(group.get(0))))
                            .toList());
        }
        early.forEach(assignment -> copy(assignment.value(), assignment.target()));
        storeLate(late);
    }

    List<Step> steps() {
        return steps;
    }

    int workSize() {
        return workSize;
    }

    /** Returns where a value is kept, unless it is a literal or lives in one loop. */
    @Nullable
    Cells home(Value value) {
        return homes.get(value);
    }

    private static boolean isCall(Value value) {
        return value.term() instanceof Term.Call;
    }

    private static List<List<Value>> groups(List<Value> order, int mostCalls) {
        Map<Value, Integer> depths = new HashMap<>();
        for (Value value : Lists.reverse(order)) {
            int depth = depths.getOrDefault(value, 0);
            for (Value operand : value.operands()) {
                boolean fuses = isCall(value) && isCall(operand) && operand.length() == value.length();
                depths.merge(operand, fuses ? depth : depth + 1, Math::max);
            }
        }
        SortedMap<Integer, Map<Integer, List<Value>>> byDepth = new TreeMap<>(Comparator.reverseOrder());
        order.stream().filter(value -> !value.isLeaf()).forEach(value -> byDepth.computeIfAbsent(
                        depths.getOrDefault(value, 0), depth -> new TreeMap<>())
                .computeIfAbsent(isCall(value) ? value.length() : 0, length -> new ArrayList<>())
                .add(value));
        List<List<Value>> groups = new ArrayList<>();
        byDepth.values()
                .forEach(byLength -> byLength.forEach(
                        (length, values) -> groups.addAll(Lists.partition(values, length == 0 ? 1 : mostCalls))));
        return groups;
    }

    /** Returns whether the loop that works out a vector can store it too, as nothing reads the old elements afterwards. */
    private boolean followsAllReads(Assignment assignment, List<Value> order, List<Assignment> all) {
        if (!isCall(assignment.value()) || assignment.value().length() == 1) {
            return false;
        }
        Cells target = assignment.target();
        int loop = Objects.requireNonNull(loopOf.get(assignment.value()));
        Predicate<Value> old =
                value -> value.term() instanceof Term.Read read && read.cells().overlaps(target);
        for (Value user : order) {
            for (Value operand : user.operands()) {
                if (old.test(operand)
                        && loopOf.getOrDefault(user, 0) >= (target.equals(homes.get(operand)) ? loop + 1 : loop)) {
                    return false;
                }
            }
        }
        return Assignment.values(all).stream().noneMatch(old);
    }

    private void house(Value value) {
        if (!value.isLeaf()) {
            homes.computeIfAbsent(value, homeless -> scratch(value.length()));
        }
    }

    private Cells scratch(int length) {
        workSize += length;
        return new Cells(Cells.Bank.WORK, workSize - length, length);
    }

    private void compute(List<Value> group, List<Assignment> stores) {
        Value value = group.get(0);
        if (isCall(value)) {
            steps.add(new Loop(value.length(), group, stores));
            return;
        }
        Cells target = Objects.requireNonNull(homes.get(value));
        if (value.term() instanceof Term.Product product) {
            Cells vector = homes.get(product.vector());
            if (vector == null) {
                vector = scratch(1);
                copy(product.vector(), vector);
            }
            steps.add(new Multiply(product.matrix(), vector, target));
            return;
        }
        int offset = 0;
        for (Value part : value.operands()) {
            copy(part, target.slice(offset, part.length()));
            offset += part.length();
        }
    }

    private void copy(Value value, Cells target) {
        steps.add(new Loop(value.length(), List.of(), List.of(new Assignment(target, value))));
    }

    /** Cells that are both read and assigned are first copied aside. */
    private void storeLate(List<Assignment> late) {
        Graph aside = new Graph();
        List<Assignment> stores = new ArrayList<>();
        for (Assignment assignment : late) {
            Value value = assignment.value();
            if (value.term() instanceof Term.Read) {
                Cells spare = scratch(value.length());
                copy(value, spare);
                value = aside.read(spare, 0);
                homes.put(value, spare);
            }
            stores.add(new Assignment(assignment.target(), value));
        }
        stores.forEach(store -> copy(store.value(), store.target()));
    }
}
