package org.epiloom.engine.flow.compile;

import static org.epiloom.api.flow.Operation.ADD;
import static org.epiloom.api.flow.Operation.MULTIPLY;
import static org.epiloom.api.flow.Operation.SUBTRACT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.flow.Operation;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the terms exp(a t + b) of a fused step, which would otherwise take half of its time. Each is worked out at the
 * step's start. A later stage multiplies that by a factor, which is remembered for as long as a times the step is the same.
 */
final class Exponentials {
    private final Emitter emitter;
    private final int step;
    private final int cache;
    private final double[] shares;
    private final List<Value> terms;
    private final Map<Value, Integer> atStart = new HashMap<>();

    /** Takes the local variables of the step's length and of the cache, and each stage's share of the step. */
    Exponentials(Emitter emitter, List<Value> values, int step, int cache, double[] shares) {
        this.emitter = emitter;
        this.step = step;
        this.cache = cache;
        this.shares = shares;
        terms = values.stream()
                .filter(value -> value.stage == Stage.TIME
                        && value.term instanceof Term.Call call
                        && call.operation() == Operation.EXP
                        && isLinear(call.operands().get(0)))
                .limit(FusedStep.CACHE / shares.length)
                .toList();
    }

    /** Puts a value into a local variable for a stage and returns true, or returns false if it is none of these terms. */
    boolean write(Value value, int stage) {
        int first = terms.indexOf(value) * shares.length;
        if (first < 0) {
            return false;
        }
        Integer start = atStart.get(value);
        if (start == null) {
            renewFactors(value.term.operands().get(0), first);
            emitter.compute(value);
        } else {
            cell(first + stage);
            emitter.number(1);
            emitter.apply(ADD);
            emitter.load(start);
            emitter.apply(MULTIPLY);
        }
        int local = emitter.store();
        atStart.putIfAbsent(value, local);
        emitter.locals.put(value, local);
        return true;
    }

    /** The first cell holds a times the step, and the others each factor less 1. So a cache of zeros is already right. */
    private void renewFactors(Value exponent, int first) {
        slope(exponent);
        emitter.load(step);
        emitter.apply(MULTIPLY);
        int rise = emitter.store();
        Label current = new Label();
        emitter.load(rise);
        cell(first);
        emitter.code.visitInsn(Opcodes.DCMPL);
        emitter.code.visitJumpInsn(Opcodes.IFEQ, current);
        for (int stage = 0; stage < shares.length; stage++) {
            emitter.element(cache, first + stage, false);
            emitter.load(rise);
            if (stage > 0) {
                emitter.number(shares[stage]);
                emitter.apply(MULTIPLY);
                emitter.apply(Operation.EXP);
                emitter.number(1);
                emitter.apply(SUBTRACT);
            }
            emitter.code.visitInsn(Opcodes.DASTORE);
        }
        emitter.code.visitLabel(current);
    }

    private void cell(int index) {
        emitter.element(cache, index, false);
        emitter.code.visitInsn(Opcodes.DALOAD);
    }

    /** Shared terms are followed no further, so that the walk stays as short as one formula. */
    private static boolean isLinear(Value value) {
        if (value.stage != Stage.TIME || !(value.term instanceof Term.Call call)) {
            return true;
        }
        long varying = call.operands().stream()
                .filter(operand -> operand.stage == Stage.TIME)
                .count();
        boolean linear =
                switch (call.operation()) {
                    case ADD, SUBTRACT, NEGATE -> varying == 1 || !value.isKept();
                    case MULTIPLY -> varying == 1;
                    default -> false;
                };
        return linear && call.operands().stream().allMatch(Exponentials::isLinear);
    }

    private void slope(Value value) {
        if (value.stage != Stage.TIME || !(value.term instanceof Term.Call call)) {
            emitter.number(value.stage == Stage.TIME ? 1 : 0);
            return;
        }
        for (Value operand : call.operands()) {
            if (call.operation() == MULTIPLY && operand.stage != Stage.TIME) {
                emitter.push(operand);
            } else {
                slope(operand);
            }
        }
        emitter.apply(call.operation());
    }
}
