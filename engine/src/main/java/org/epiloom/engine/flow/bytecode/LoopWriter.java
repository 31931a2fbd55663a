package org.epiloom.engine.flow.bytecode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Term;
import org.epiloom.engine.flow.graph.Value;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the bytecode of one loop, into a method whose arguments are the banks. */
final class LoopWriter {
    private static final int INDEX = Cells.Bank.values().length + 1;
    private static final int LONG_COPY = 8;

    private final MethodVisitor code;
    private final LoopSchedule schedule;
    private final Map<Value, Integer> locals = new HashMap<>();
    private final Map<Value, Integer> usesLeft = new HashMap<>();

    /** The first 256 local variables take half as many bytes to name, so they are used again. */
    private final NavigableSet<Integer> free = new TreeSet<>();

    private int nextLocal = INDEX + 1;

    LoopWriter(MethodVisitor code, LoopSchedule schedule) {
        this.code = code;
        this.schedule = schedule;
    }

    void write(LoopSchedule.Loop loop) {
        if (loop.calls().isEmpty()
                && loop.length() >= LONG_COPY
                && loop.stores().stream().allMatch(store -> store.value().length() == loop.length())) {
            loop.stores().forEach(this::copy);
            return;
        }
        List<Value> used = Stream.concat(
                        loop.calls().stream().flatMap(call -> call.operands().stream()),
                        Assignment.values(loop.stores()).stream())
                .toList();
        used.forEach(value -> usesLeft.merge(value, 1, Integer::sum));
        Label top = new Label();
        if (loop.length() > 1) {
            used.stream().filter(value -> value.length() == 1).distinct().forEach(value -> {
                usesLeft.put(value, Integer.MAX_VALUE);
                hold(value);
            });
            code.visitInsn(Opcodes.ICONST_0);
            code.visitVarInsn(Opcodes.ISTORE, INDEX);
            code.visitLabel(top);
        }
        for (Value call : loop.calls()) {
            // The JIT cannot tell that a store leaves a cell alone, so a cell that is used again is read once.
            call.operands().stream()
                    .filter(operand -> usesLeft.getOrDefault(operand, 0) > 1)
                    .forEach(this::hold);
            call.operands().forEach(this::push);
            apply(((Term.Call) call.term()).operation());
            keep(call);
            Cells home = schedule.home(call);
            if (home != null) {
                usesLeft.merge(call, 1, Integer::sum);
                store(home, call);
            }
        }
        if (loop.stores().size() > 1) {
            Assignment.values(loop.stores()).forEach(this::hold);
        }
        loop.stores().forEach(assignment -> store(assignment.target(), assignment.value()));
        if (loop.length() > 1) {
            code.visitIincInsn(INDEX, 1);
            code.visitVarInsn(Opcodes.ILOAD, INDEX);
            integer(loop.length());
            code.visitJumpInsn(Opcodes.IF_ICMPLT, top);
        }
    }

    /** Pushes an array and the index of the current element. */
    @SuppressWarnings("EnumOrdinal") // The banks are declared in the order of a kernel's arguments.
    void address(Cells cells) {
        code.visitVarInsn(Opcodes.ALOAD, cells.bank().ordinal() + 1);
        integer(cells.offset());
        if (cells.length() > 1) {
            code.visitVarInsn(Opcodes.ILOAD, INDEX);
            code.visitInsn(Opcodes.IADD);
        }
    }

    /** The JIT does not vectorise a loop that copies within one array. */
    private void copy(Assignment assignment) {
        address(Objects.requireNonNull(schedule.home(assignment.value())).slice(0, 1));
        address(assignment.target().slice(0, 1));
        integer(assignment.target().length());
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(System.class),
                "arraycopy",
                "(Ljava/lang/Object;ILjava/lang/Object;II)V",
                false);
    }

    private void store(Cells target, Value value) {
        address(target);
        push(value);
        code.visitInsn(Opcodes.DASTORE);
    }

    private void hold(Value value) {
        if (!locals.containsKey(value) && !(value.term() instanceof Term.Literal)) {
            fetch(value);
            keep(value);
        }
    }

    private void keep(Value value) {
        Integer spare = free.pollFirst();
        int local = spare == null ? nextLocal : spare;
        nextLocal += spare == null ? 2 : 0;
        locals.put(value, local);
        code.visitVarInsn(Opcodes.DSTORE, local);
    }

    private void push(Value value) {
        Integer local = locals.get(value);
        if (local == null) {
            fetch(value);
        } else {
            code.visitVarInsn(Opcodes.DLOAD, local);
        }
        if (usesLeft.merge(value, -1, Integer::sum) == 0 && local != null) {
            free.add(local);
            locals.remove(value);
        }
    }

    private void fetch(Value value) {
        if (value.term() instanceof Term.Literal literal) {
            code.visitLdcInsn(literal.number());
        } else {
            address(Objects.requireNonNull(schedule.home(value)));
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void integer(int value) {
        if (value <= Short.MAX_VALUE) {
            code.visitIntInsn(value <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }

    private void apply(Operation operation) {
        switch (operation) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case POWER -> invoke(Math.class, "pow", operation);
            case EXP, LOG, SQRT, SIN, COS, TANH, ABS, FLOOR, MIN, MAX ->
                invoke(Math.class, operation.symbol(), operation);
            case LESS -> invoke(Conditions.class, "less", operation);
            case AT_MOST -> invoke(Conditions.class, "atMost", operation);
            case GREATER -> invoke(Conditions.class, "greater", operation);
            case AT_LEAST -> invoke(Conditions.class, "atLeast", operation);
            case EQUAL -> invoke(Conditions.class, "equal", operation);
            case UNEQUAL -> invoke(Conditions.class, "unequal", operation);
            case IF -> invoke(Conditions.class, "choose", operation);
            default -> throw new IllegalArgumentException(operation + " is lowered, not computed");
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
