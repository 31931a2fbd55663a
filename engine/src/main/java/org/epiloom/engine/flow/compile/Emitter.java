package org.epiloom.engine.flow.compile;

import java.util.HashMap;
import java.util.Map;
import org.epiloom.api.flow.Operation;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the bytecode of values into a method whose first arguments are the memory, the state and the flows. */
final class Emitter {
    static final int MEMORY = 1;
    static final int STATE = 2;
    static final int FLOWS = 3;

    final MethodVisitor code;

    /** The values that are at hand in local variables. */
    final Map<Value, Integer> locals = new HashMap<>();

    /** The local variable that holds t. */
    int time;

    private final int group;
    private int nextLocal;

    /** Takes the local variables that hold t and the current group. Those after the group's are free. */
    Emitter(MethodVisitor code, int time, int group) {
        nextLocal = group + 1;
        this.code = code;
        this.time = time;
        this.group = group;
    }

    /** Pushes a value, from where it is kept if it is. */
    void push(Value value) {
        Integer local = locals.get(value);
        if (local != null) {
            load(local);
        } else if (value.isKept() && !value.term.operands().isEmpty()) {
            element(MEMORY, value.slot, value.perGroup);
            code.visitInsn(Opcodes.DALOAD);
        } else {
            compute(value);
        }
    }

    void compute(Value value) {
        if (value.term instanceof Term.Literal literal) {
            number(literal.number());
        } else if (value.term instanceof Term.Read read) {
            int array =
                    switch (read.bank()) {
                        case MEMORY -> MEMORY;
                        case STATE -> STATE;
                        case FLOWS -> FLOWS;
                    };
            element(array, read.offset(), value.perGroup);
            code.visitInsn(Opcodes.DALOAD);
        } else if (value.term instanceof Term.Call call) {
            for (Value operand : call.operands()) {
                push(operand);
            }
            apply(call.operation());
        } else {
            load(time);
        }
    }

    /** Pushes an array and an index. */
    void element(int array, int offset, boolean perGroup) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        integer(offset);
        if (perGroup) {
            code.visitVarInsn(Opcodes.ILOAD, group);
            code.visitInsn(Opcodes.IADD);
        }
    }

    void load(int local) {
        code.visitVarInsn(Opcodes.DLOAD, local);
    }

    /** Pops a number into a new local variable, and returns that. */
    int store() {
        int local = nextLocal;
        nextLocal += 2;
        code.visitVarInsn(Opcodes.DSTORE, local);
        return local;
    }

    void number(double value) {
        code.visitLdcInsn(value);
    }

    void integer(int value) {
        if (value <= Short.MAX_VALUE) {
            code.visitIntInsn(value <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }

    /** Returns the bytes written so far. */
    int size() {
        Label here = new Label();
        code.visitLabel(here);
        return here.getOffset();
    }

    void apply(Operation operation) {
        switch (operation) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case POWER -> invoke(Math.class, "pow", operation);
            case EXP, LOG, SQRT, SIN, COS, ABS, MIN, MAX -> invoke(Math.class, operation.symbol(), operation);
            case LESS -> invoke(Conditions.class, "less", operation);
            case AT_MOST -> invoke(Conditions.class, "atMost", operation);
            case GREATER -> invoke(Conditions.class, "greater", operation);
            case AT_LEAST -> invoke(Conditions.class, "atLeast", operation);
            case EQUAL -> invoke(Conditions.class, "equal", operation);
            case UNEQUAL -> invoke(Conditions.class, "unequal", operation);
            case IF -> invoke(Conditions.class, "choose", operation);
            case DELAY, MIXED, REPORTED -> throw new IllegalArgumentException(operation + " is fed, not computed");
        }
    }

    private void invoke(Class<?> owner, String method, Operation operation) {
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(owner),
                method,
                "(" + "D".repeat(operation.arity()) + ")D",
                false);
    }
}
