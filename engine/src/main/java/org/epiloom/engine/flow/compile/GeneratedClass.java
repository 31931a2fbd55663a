package org.epiloom.engine.flow.compile;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A class that implements one interface. It is hidden, and so is unloaded with its model. */
final class GeneratedClass<T> {
    /** HotSpot compiles no method of more than 8,000 bytes. */
    static final int LARGEST_METHOD = 7900;

    private final Class<T> type;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

    GeneratedClass(Class<T> type) {
        this.type = type;
        String parent = Type.getInternalName(Object.class);
        String own = Type.getInternalName(type);
        writer.visit(
                Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, own + "$Generated", null, parent, new String[] {own
                });
        MethodVisitor constructor = method("<init>", "()V");
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
    }

    MethodVisitor method(String name, String descriptor) {
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
        method.visitCode();
        return method;
    }

    T instantiate() {
        try {
            Class<?> loaded = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            return type.cast(loaded.getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException("generated code could not be loaded", impossible);
        }
    }
}
