package org.epiloom.scripts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.plugin.ForeignProvider;
import org.epiloom.engine.plugin.PluginJar;
import org.epiloom.scripts.worker.WorkerException;
import org.epiloom.scripts.worker.WorkerPool;

/** A folder with a manifest and a script, which offers one model. Nothing is started until a scenario uses it. */
public final class ScriptPlugin implements ForeignProvider {
    /** The file that makes a folder a plugin. */
    public static final String MANIFEST = "epiloom-plugin.yaml";

    /** Epiloom already runs a fit on each core, and a sum split between threads can differ in its last digits. */
    private static final List<String> THREAD_COUNTS =
            List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS");

    private final ScriptManifest manifest;
    private final ScriptFiles files;
    private final String script;
    private final Path home;
    private final PluginJar source;
    private final Plugin<Model> plugin;
    private final WorkerPool workers;

    private ScriptPlugin(ScriptManifest manifest, ScriptFiles files, Path home, Consumer<String> printed) {
        this.manifest = manifest;
        this.files = files;
        this.home = home;
        script = scriptAmong(files, manifest.script());
        source = new PluginJar(
                String.valueOf(home.getFileName()),
                manifest.version(),
                Optional.of(files.folder()),
                Optional.of(files.digest(manifest.language())));
        String id = manifest.description().build().id();
        WorkerPool pool = new WorkerPool(this::prepare, line -> printed.accept("[" + id + "] " + line));
        workers = pool;
        plugin = Plugin.of(manifest.description(), options -> new ScriptModel(manifest, options, pool));
    }

    /**
     * Loads a plugin, or throws {@link InvalidInputException} with all that is wrong with its manifest.
     *
     * @param home where a relative path to the interpreter starts: the folder, or the original of which it is a copy
     * @param printed takes each line that the script prints, perhaps from several threads at once
     */
    public static ScriptPlugin load(Path folder, Node.Mapping manifest, Path home, Consumer<String> printed)
            throws IOException {
        return new ScriptPlugin(
                ScriptManifest.read(manifest),
                ScriptFiles.below(folder.toAbsolutePath().normalize()),
                home.toAbsolutePath().normalize(),
                printed);
    }

    /** A script elsewhere would be neither hashed nor shipped. */
    private static String scriptAmong(ScriptFiles files, Node given) {
        String name = given.asText().replaceFirst("^\\./", "");
        if (!files.hashes().containsKey(name)) {
            throw new InvalidInputException(
                    given.position(),
                    "the script must be in the plugin's folder: "
                            + Problems.unknown("file", name, files.hashes().keySet()));
        }
        return name;
    }

    private ProcessBuilder prepare(Path scratch) throws IOException, WorkerException {
        Optional<String> changed = files.changedSource(script);
        if (changed.isPresent()) {
            throw new WorkerException(changed.get() + " has changed since the run began. Run it again");
        }
        List<String> words = new ArrayList<>(manifest.interpreter().command(home));
        words.addAll(manifest.language().arguments(scratch, script));
        ProcessBuilder command = new ProcessBuilder(words).directory(folder().toFile());
        Map<String, String> environment = command.environment();
        environment.putAll(manifest.language().environment());
        environment.put("TMPDIR", scratch.toString());
        THREAD_COUNTS.forEach(name -> environment.putIfAbsent(name, "1"));
        return command;
    }

    /** Returns the folder, as an absolute path. */
    public Path folder() {
        return files.folder();
    }

    /** Returns the files that make up the plugin. */
    public List<Path> files() {
        return files.hashes().keySet().stream().map(folder()::resolve).toList();
    }

    @Override
    public List<Plugin<Model>> models() {
        return List.of(plugin);
    }

    @Override
    public PluginJar source() {
        return source;
    }

    @Override
    public void endProcesses() {
        workers.endAll();
    }
}
