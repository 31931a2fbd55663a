package org.epiloom.benchmarks;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epiloom.fixtures.Entries;
import org.epiloom.fixtures.Trials;

/** Release 1.0.0's engine, loaded beside today's so that one run can time both. */
final class FirstRelease {
    private final ClassLoader loader;

    /** Takes the folder of the unpacked archive. */
    FirstRelease(Path folder) throws IOException {
        List<URL> code = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve("lib"))) {
            for (Path jar :
                    files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                code.add(jar.toUri().toURL());
            }
        }
        // The fixtures' reader of YAML needs only the API, so it serves any release.
        code.add(Entries.class.getProtectionDomain().getCodeSource().getLocation());
        loader = new URLClassLoader(code.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** Returns a job that solves a model without data, into an array as {@code Curves.evaluate} takes it. */
    Runnable solve(String entry, double people, double[] parameters, double[][][] into)
            throws ReflectiveOperationException {
        int steps = into[0][0].length;
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            var trial = method("engine.study.Trial", "of")
                    .invoke(
                            null,
                            method("engine.plugin.Catalog", "builtIn").invoke(null),
                            method("fixtures.Entries", "parse").invoke(null, entry),
                            method("engine.study.Trial", "simulation").invoke(null, Trials.START, people),
                            "",
                            steps - 1,
                            Array.newInstance(
                                    method("engine.study.Trial", "of")
                                            .getParameterTypes()[5]
                                            .getComponentType(),
                                    0));
            MethodHandle evaluate = MethodHandles.publicLookup()
                    .unreflect(method("api.model.Curves", "evaluate"))
                    .bindTo(method("engine.study.Trial", "curves").invoke(trial));
            return MethodHandleProxies.asInterfaceInstance(
                    Runnable.class, MethodHandles.insertArguments(evaluate, 0, parameters, steps, into));
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }

    private Method method(String type, String name) throws ClassNotFoundException {
        return Arrays.stream(loader.loadClass("org.epiloom." + type).getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
