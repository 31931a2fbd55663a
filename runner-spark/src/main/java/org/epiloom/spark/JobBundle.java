package org.epiloom.spark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Folders;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.input.Inputs.Mention;
import org.epiloom.engine.codec.Decoder;
import org.epiloom.engine.codec.Encoder;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.TaskRunner;
import org.epiloom.engine.task.ThreadRunner;
import org.epiloom.engine.task.Worker;
import org.epiloom.runner.scenario.ModelFiles;
import org.epiloom.runner.scenario.OutsidePlugins;
import org.epiloom.runner.scenario.Scenario;
import org.epiloom.runner.scenario.StudyReader;
import org.epiloom.scripts.ScriptPlugin;

/** All that an executor needs to make the driver's study again: the scenario, the files it names, and outside plugins. */
final class JobBundle {
    private static final String CONTENTS = "contents";
    private static final int TEXT = 0;
    private static final int SEQUENCE = 1;
    private static final int MAPPING = 2;

    private final ZipOutputStream zip;
    private int copies;

    private JobBundle(ZipOutputStream zip) {
        this.zip = zip;
    }

    /** Returns a new temporary zip file, which Spark unpacks on each executor. */
    static Path pack(Scenario scenario) throws IOException {
        Path file = Files.createTempFile("epiloom-", ".zip");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            JobBundle parcel = new JobBundle(zip);
            Encoder out = new Encoder().count((int) scenario.timeLimit().toSeconds());
            write(withModelFiles(scenario), out);
            out.each(scenario.inputs().located(), (mention, path) -> out.text(mention.name())
                    .text(mention.position())
                    .text(parcel.copy(path)));
            out.each(scenario.catalog().outsideJars(), jar -> out.text(parcel.copy(jar)));
            out.each(
                    scenario.catalog().foreign().stream()
                            .map(ScriptPlugin.class::cast)
                            .toList(),
                    script -> out.text(parcel.copy(script.folder(), script.files()))
                            .text(script.folder().toString()));
            zip.putNextEntry(new ZipEntry(CONTENTS));
            zip.write(out.bytes());
        } catch (IOException | RuntimeException failed) {
            Files.delete(file);
            throw failed;
        }
        return file;
    }

    /** An unpacked parcel: what runs its tasks, one at a time and within their time limit, and its plugins. */
    record Opened(TaskRunner runner, Catalog catalog) {}

    static Opened open(Path folder) {
        Decoder in;
        try {
            in = new Decoder(Files.readAllBytes(folder.resolve(CONTENTS)));
        } catch (IOException failed) {
            throw new IllegalStateException("the scenario did not reach this executor", failed);
        }
        Duration limit = Duration.ofSeconds(in.count());
        Node.Mapping tree = read(in).asMapping();
        Map<Mention, Path> files = new HashMap<>();
        in.list(() -> Map.entry(new Mention(in.text(), in.text()), folder.resolve(in.text())))
                .forEach(file -> files.put(file.getKey(), file.getValue()));
        Catalog catalog = Catalog.builtIn()
                .withJars(in.list(() -> folder.resolve(in.text())))
                .with(in.list(() ->
                        OutsidePlugins.script(folder.resolve(in.text()), Path.of(in.text()), System.err::println)));
        Problems problems = new Problems();
        Optional<Study> study = new StudyReader(tree, catalog, Inputs.copies(files), problems).read(folder);
        if (!problems.errors().isEmpty()) {
            catalog.endProcesses();
        }
        problems.throwIfAny();
        return new Opened(new ThreadRunner(new Worker(study.orElseThrow())::run, 1, limit), catalog);
    }

    /** A model's file is written out here, so that what it names is still known by the driver's positions. */
    private static Node withModelFiles(Scenario scenario) {
        Node models = scenario.tree().get("models");
        List<Node> expanded = models.asList().stream()
                .map(entry -> ModelFiles.expand(entry, scenario.inputs(), new Problems()))
                .toList();
        return scenario.tree().with("models", new Node.Sequence(expanded, models.position()));
    }

    /** Adds a file or a folder under its own name, which readers may go by, and returns its path in the parcel. */
    private String copy(Path source) {
        return copy(source, Files.isDirectory(source) ? Folders.filesBelow(source) : List.of(source));
    }

    private String copy(Path source, List<Path> files) {
        String place = copies++ + "/" + source.toAbsolutePath().normalize().getFileName();
        try {
            for (Path file : files) {
                zip.putNextEntry(new ZipEntry(
                        file.equals(source)
                                ? place
                                : place + "/"
                                        + source.relativize(file).toString().replace('\\', '/')));
                Files.copy(file, zip);
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        return place;
    }

    private static void write(Node node, Encoder out) {
        write(node.position(), out);
        if (node instanceof Node.Sequence list) {
            out.count(SEQUENCE).each(list.items(), item -> write(item, out));
        } else if (node instanceof Node.Mapping mapping) {
            out.count(MAPPING).each(mapping.entries(), entry -> {
                write(entry.position(), out.text(entry.key()));
                write(entry.value(), out);
            });
        } else {
            out.count(TEXT).text(((Node.Text) node).text());
        }
    }

    private static void write(Position position, Encoder out) {
        out.text(position.file()).count(position.line()).count(position.column());
    }

    private static Node read(Decoder in) {
        Position position = position(in);
        return switch (in.count()) {
            case SEQUENCE -> new Node.Sequence(in.list(() -> read(in)), position);
            case MAPPING ->
                new Node.Mapping(in.list(() -> new Node.Entry(in.text(), position(in), read(in))), position);
            default -> new Node.Text(in.text(), position);
        };
    }

    private static Position position(Decoder in) {
        return new Position(in.text(), in.count(), in.count());
    }
}
