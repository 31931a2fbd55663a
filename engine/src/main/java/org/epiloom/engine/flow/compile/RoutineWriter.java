package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes a {@link Routine}. Groups become loops, and a long routine is cut into pieces that the JIT will compile. */
final class RoutineWriter {
    private static final int RESULTS = 4;
    private static final int TIME = 5;
    private static final int GROUP = 7;

    private final int groups;
    private final List<Routine> pieces = new ArrayList<>();
    private GeneratedClass<Routine> piece = new GeneratedClass<>(Routine.class);
    private Emitter emitter = begin(piece);

    private RoutineWriter(int groups) {
        this.groups = groups;
    }

    /** Returns a routine that refreshes some values in memory, and then writes the results. */
    static Routine write(int groups, List<Value> refreshed, List<Value> results) {
        RoutineWriter writer = new RoutineWriter(groups);
        refreshed.forEach(writer::refresh);
        for (int i = 0; i < results.size(); i++) {
            Value result = results.get(i);
            writer.assign(RESULTS, i * groups, 0, groups, emitter -> emitter.push(result));
        }
        writer.endPiece();
        Routine[] pieces = writer.pieces.toArray(Routine[]::new);
        return pieces.length == 1
                ? pieces[0]
                : (memory, state, flows, into, time) -> {
                    for (Routine piece : pieces) {
                        piece.run(memory, state, flows, into, time);
                    }
                };
    }

    private void refresh(Value value) {
        if (value.term instanceof Term.Choice choice) {
            for (int group = 0; group < groups; group++) {
                Value chosen = choice.operands().get(group);
                assign(Emitter.MEMORY, value.slot, group, group + 1, code -> code.push(chosen));
            }
        } else {
            assign(Emitter.MEMORY, value.slot, 0, value.perGroup ? groups : 1, code -> code.compute(value));
        }
    }

    /** Writes an array's elements for a range of groups. */
    private void assign(int array, int offset, int first, int end, Consumer<Emitter> value) {
        if (emitter.size() > GeneratedClass.LARGEST_METHOD / 2) {
            endPiece();
            piece = new GeneratedClass<>(Routine.class);
            emitter = begin(piece);
        }
        Label top = new Label();
        if (groups > 1) {
            emitter.integer(first);
            emitter.code.visitVarInsn(Opcodes.ISTORE, GROUP);
            emitter.code.visitLabel(top);
        }
        emitter.element(array, offset, groups > 1);
        value.accept(emitter);
        emitter.code.visitInsn(Opcodes.DASTORE);
        if (end - first > 1) {
            emitter.code.visitIincInsn(GROUP, 1);
            emitter.code.visitVarInsn(Opcodes.ILOAD, GROUP);
            emitter.integer(end);
            emitter.code.visitJumpInsn(Opcodes.IF_ICMPLT, top);
        }
    }

    private void endPiece() {
        emitter.code.visitInsn(Opcodes.RETURN);
        emitter.code.visitMaxs(0, 0);
        pieces.add(piece.instantiate());
    }

    private static Emitter begin(GeneratedClass<Routine> piece) {
        return new Emitter(piece.method("run", "([D[D[D[DD)V"), TIME, GROUP);
    }
}
