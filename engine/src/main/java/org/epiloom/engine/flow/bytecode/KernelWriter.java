package org.epiloom.engine.flow.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epiloom.engine.flow.graph.SparseMatrix;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a schedule as hidden classes, which are unloaded with their model. A long one is cut into several. */
final class KernelWriter {
    private static final int LARGEST_METHOD = 7900;
    private static final String MATRICES = Type.getDescriptor(SparseMatrix[].class);
    private static final String NAME = Type.getInternalName(Kernel.class) + "$Generated";

    private final LoopSchedule schedule;
    private final List<SparseMatrix> matrices = new ArrayList<>();

    KernelWriter(LoopSchedule schedule) {
        this.schedule = schedule;
    }

    /** Returns the kernel, unless a single step is too large for the JIT. */
    Optional<Kernel> write() {
        List<List<LoopSchedule.Step>> methods = new ArrayList<>();
        int size = 0;
        for (LoopSchedule.Step step : schedule.steps()) {
            int bytes = emit(new ClassWriter(0), List.of(step));
            if (bytes > LARGEST_METHOD) {
                return Optional.empty();
            }
            // The JIT gives up optimising a method with very many loops.
            int weight = step instanceof LoopSchedule.Loop loop && loop.length() > 1
                    ? Math.max(bytes, LARGEST_METHOD / 8)
                    : bytes;
            if (methods.isEmpty() || size + weight > LARGEST_METHOD) {
                methods.add(new ArrayList<>());
                size = 0;
            }
            methods.get(methods.size() - 1).add(step);
            size += weight;
        }
        Kernel[] pieces = methods.stream().map(this::load).toArray(Kernel[]::new);
        return Optional.of(
                pieces.length == 1
                        ? pieces[0]
                        : (memory, derivative, saved, work) -> {
                            for (Kernel piece : pieces) {
                                piece.run(memory, derivative, saved, work);
                            }
                        });
    }

    /** Returns the size of the method in bytes. */
    private int emit(ClassWriter writer, List<LoopSchedule.Step> steps) {
        matrices.clear();
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
                NAME,
                null,
                Type.getInternalName(Object.class),
                new String[] {Type.getInternalName(Kernel.class)});
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[D[D[D)V", null, null);
        code.visitCode();
        for (LoopSchedule.Step step : steps) {
            LoopWriter loops = new LoopWriter(code, schedule);
            if (step instanceof LoopSchedule.Multiply product) {
                code.visitVarInsn(Opcodes.ALOAD, 0);
                code.visitFieldInsn(Opcodes.GETFIELD, NAME, "matrices", MATRICES);
                code.visitIntInsn(Opcodes.SIPUSH, matrices.size());
                code.visitInsn(Opcodes.AALOAD);
                matrices.add(product.matrix());
                loops.address(product.vector().slice(0, 1));
                loops.address(product.target().slice(0, 1));
                code.visitMethodInsn(
                        Opcodes.INVOKEVIRTUAL, Type.getInternalName(SparseMatrix.class), "apply", "([DI[DI)V", false);
            } else {
                loops.write((LoopSchedule.Loop) step);
            }
        }
        Label end = new Label();
        code.visitLabel(end);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        return end.getOffset();
    }

    private Kernel load(List<LoopSchedule.Step> steps) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        emit(writer, steps);
        writer.visitField(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, "matrices", MATRICES, null, null);
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "(" + MATRICES + ")V", null, null);
        constructor.visitCode();
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, Type.getInternalName(Object.class), "<init>", "()V", false);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitVarInsn(Opcodes.ALOAD, 1);
        constructor.visitFieldInsn(Opcodes.PUTFIELD, NAME, "matrices", MATRICES);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor(SparseMatrix[].class)
                    .newInstance((Object) matrices.toArray(SparseMatrix[]::new));
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException("generated code could not be loaded", impossible);
        }
    }
}
