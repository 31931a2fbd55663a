package org.epiloom.engine.plugin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Everything that was discovered. A user's plugin may take the id of a built-in, but not that of another user's. */
public final class Catalog {
    private final List<PluginProvider> providers;

    private final List<Path> outsideJars;

    private Catalog(List<PluginProvider> providers, List<Path> outsideJars) {
        this.outsideJars = outsideJars;
        this.providers = List.copyOf(providers);
    }

    /** Returns the plugins on the engine's own class path. */
    public static Catalog builtIn() {
        List<PluginProvider> found = new ArrayList<>();
        ServiceLoader.load(PluginProvider.class, Catalog.class.getClassLoader()).forEach(found::add);
        return new Catalog(List.of(), List.of()).with(found);
    }

    /** Returns this catalog with further providers, and refuses a repeated id. */
    public Catalog with(List<? extends PluginProvider> added) {
        Catalog larger =
                new Catalog(Stream.concat(providers.stream(), added.stream()).toList(), outsideJars);
        Problems problems = new Problems();
        Kind.ALL.forEach(kind -> problems.check(() -> larger.registry(kind)));
        problems.throwIfAny();
        return larger;
    }

    /** Returns this catalog with a provider, in place of any of the same class that was found on the class path. */
    public Catalog withOwn(PluginProvider own) {
        return new Catalog(
                        providers.stream()
                                .filter(found -> found.getClass() != own.getClass())
                                .toList(),
                        outsideJars)
                .with(List.of(own));
    }

    /** Returns this catalog with the plugins of some jars, each in a class loader of its own. */
    public Catalog withJars(List<Path> jars) {
        Problems problems = new Problems();
        List<PluginProvider> added = new ArrayList<>();
        jars.forEach(jar -> problems.check(() -> added.addAll(OutsideJar.load(jar))));
        problems.throwIfAny();
        return jars.isEmpty()
                ? this
                : new Catalog(
                        with(added).providers,
                        Stream.concat(outsideJars.stream(), jars.stream()).toList());
    }

    public List<Path> outsideJars() {
        return outsideJars;
    }

    /** Returns the providers that are not written in Java. */
    public List<ForeignProvider> foreign() {
        return providers.stream()
                .filter(ForeignProvider.class::isInstance)
                .map(ForeignProvider.class::cast)
                .toList();
    }

    /** Ends the processes that plugins have started. */
    public void endProcesses() {
        foreign().forEach(ForeignProvider::endProcesses);
    }

    public boolean isAllBuiltIn() {
        return Kind.ALL.stream()
                .allMatch(kind -> registry(kind).plugins().values().stream().allMatch(Installed::isBuiltIn));
    }

    /** Warns once of each built-in whose id a user's plugin has taken. */
    public void warnOfHiddenBuiltIns(Problems problems) {
        for (Kind<?> kind : Kind.ALL) {
            PluginRegistry<?> registry = registry(kind);
            for (String id : registry.hidden().keySet()) {
                problems.warning(
                        Position.of(registry.find(id).orElseThrow().jar().name()),
                        "'" + id + "' means this " + kind.key()
                                + ", and not the built-in one of that name. For the built-in one, write "
                                + PluginRegistry.builtIn(id));
            }
        }
    }

    public <T> PluginRegistry<T> registry(Kind<T> kind) {
        Map<String, Installed<T>> builtIns = new TreeMap<>();
        Map<String, Installed<T>> own = new TreeMap<>();
        Problems problems = new Problems();
        for (PluginProvider provider : providers) {
            PluginJar jar = PluginJar.of(provider);
            for (Plugin<T> plugin : kind.offeredBy(provider)) {
                String id = plugin.description().id();
                Installed<T> installed = new Installed<>(plugin, jar, provider.getClass());
                Installed<T> first = (installed.isBuiltIn() ? builtIns : own).putIfAbsent(id, installed);
                if (first != null) {
                    problems.error(
                            Position.NONE,
                            "the " + kind.key() + " '" + id + "' is offered by both " + place(first.jar()) + " and "
                                    + place(jar) + ". Remove one of them, or change its id");
                }
            }
        }
        problems.throwIfAny();
        Map<String, Installed<T>> plugins = new TreeMap<>(builtIns);
        plugins.putAll(own);
        builtIns.keySet().retainAll(own.keySet());
        return new PluginRegistry<>(kind, Collections.unmodifiableMap(plugins), Collections.unmodifiableMap(builtIns));
    }

    private static String place(PluginJar jar) {
        return jar.location().map(Path::toString).orElse(jar.name());
    }
}
