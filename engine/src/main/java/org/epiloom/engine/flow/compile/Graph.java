package org.epiloom.engine.flow.compile;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epiloom.api.flow.Operation;

/** A model's arithmetic, with what is shared or changes seldom set aside in memory. */
final class Graph {
    private final int groups;

    /** In order of creation, so operands come first. */
    private final Map<Term, Value> values = new LinkedHashMap<>();

    private int memory;

    /** Starts with the first cells of memory already taken. */
    Graph(int groups, int taken) {
        this.groups = groups;
        this.memory = taken;
    }

    int groups() {
        return groups;
    }

    int memory() {
        return memory;
    }

    int allocate(boolean perGroup) {
        int slot = memory;
        memory += perGroup ? groups : 1;
        return slot;
    }

    Value literal(double number) {
        return node(new Term.Literal(number), Stage.CONSTANT, false);
    }

    Value time() {
        return node(new Term.Time(), Stage.TIME, false);
    }

    Value read(Term.Bank bank, int offset, Stage stage, boolean perGroup) {
        return node(new Term.Read(bank, offset), stage, perGroup && groups > 1);
    }

    Value call(Operation operation, Value... operands) {
        if (operation == Operation.DIVIDE
                && operands[1].stage.isBefore(Stage.TIME)
                && !operands[0].stage.isBefore(Stage.TIME)) {
            return call(Operation.MULTIPLY, operands[0], call(Operation.DIVIDE, literal(1), operands[1]));
        }
        Value value = computed(
                new Term.Call(operation, List.of(operands)),
                Arrays.stream(operands).anyMatch(operand -> operand.perGroup));
        // A fused step has a quicker way to such terms, which it looks for among the kept ones.
        return operation == Operation.EXP && value.stage == Stage.TIME ? keep(value) : value;
    }

    Value choice(List<Value> byGroup) {
        return byGroup.size() == 1 ? byGroup.get(0) : keep(computed(new Term.Choice(byGroup), true));
    }

    /** Gives a computed value a place in memory. */
    Value keep(Value value) {
        return value.term.operands().isEmpty() ? value : store(value);
    }

    /** Gives any value a place in memory, where Java code can read it. */
    Value store(Value value) {
        value.slot = value.isKept() ? value.slot : allocate(value.perGroup);
        return value;
    }

    /** Returns the kept values of some stages that the roots need, in an order in which they can be computed. */
    List<Value> schedule(Collection<Value> roots, Stage first, Stage last) {
        Set<Value> needed = reach(roots);
        return values.values().stream()
                .filter(value -> needed.contains(value)
                        && value.isKept()
                        && !value.stage.isBefore(first)
                        && !last.isBefore(value.stage))
                .toList();
    }

    static Set<Value> reach(Collection<Value> roots) {
        Set<Value> reached = new HashSet<>();
        Deque<Value> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Value next = open.pop();
            if (reached.add(next)) {
                open.addAll(next.term.operands());
            }
        }
        return reached;
    }

    private Value computed(Term term, boolean perGroup) {
        Stage stage = Collections.max(
                term.operands().stream().map(operand -> operand.stage).toList());
        for (Value operand : term.operands()) {
            if (operand.stage != stage || operand.perGroup != perGroup) {
                keep(operand);
            }
        }
        return node(term, stage, perGroup);
    }

    private Value node(Term term, Stage stage, boolean perGroup) {
        Value known = values.get(term);
        return known == null ? values.computeIfAbsent(term, fresh -> new Value(fresh, stage, perGroup)) : keep(known);
    }
}
