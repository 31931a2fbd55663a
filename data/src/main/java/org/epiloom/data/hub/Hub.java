package org.epiloom.data.hub;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;

/** A hubverse hub in a folder: its settings, and where its parts lie. */
public final class Hub {
    private static final String TASKS = "hub-config/tasks.json";

    private final Path root;
    private final Node.Mapping admin;
    private final Map<String, HubTarget> targets = new LinkedHashMap<>();
    private final ModelOutput modelOutput;

    private Hub(Path root) {
        this.root = root;
        admin = JsonFile.readIfPresent(root.resolve("hub-config/admin.json"));
        String output = JsonFile.text(admin, "model_output_dir");
        modelOutput = new ModelOutput(root.resolve(output.isEmpty() ? "model-output" : output));
        for (Node round : JsonFile.read(root.resolve(TASKS)).get("rounds").asList()) {
            for (Node entry : round.asMapping().get("model_tasks").asList()) {
                ModelTask task = ModelTask.read(round.asMapping(), entry.asMapping());
                for (Node metadata : entry.asMapping().get("target_metadata").asList()) {
                    HubTarget target = HubTarget.read(metadata.asMapping());
                    targets.computeIfAbsent(target.id(), id -> target).add(task);
                }
            }
        }
    }

    public static boolean isAt(Path folder) {
        return Files.isRegularFile(folder.resolve(TASKS));
    }

    /** Reads a hub's settings, in any version of their schema from 0.0.1 on. */
    public static Hub open(Path folder) {
        if (!isAt(folder)) {
            throw new InvalidInputException(
                    Position.of(folder.toString()),
                    "this is no hub: it has no " + TASKS + ". Give the hub's top folder");
        }
        return new Hub(folder);
    }

    public Path root() {
        return root;
    }

    /** Returns its name, or else its folder's. */
    public String name() {
        String name = JsonFile.text(admin, "name");
        return name.isEmpty() ? String.valueOf(root.toAbsolutePath().normalize().getFileName()) : name;
    }

    public ModelOutput modelOutput() {
        return modelOutput;
    }

    public boolean takesCsv() {
        List<String> formats = JsonFile.texts(admin, "file_format");
        return formats.isEmpty() || formats.contains("csv");
    }

    Collection<HubTarget> targets() {
        return targets.values();
    }

    /** Returns the targets that a scenario can forecast, and refuses a hub that has none. */
    public List<HubTarget> series() {
        List<HubTarget> series =
                targets.values().stream().filter(HubTarget::isSeries).toList();
        if (series.isEmpty()) {
            throw new InvalidInputException(
                    position(),
                    "none of the hub's targets is a number for each day, week or month, forecast as quantiles, samples,"
                            + " a median or a mean. Its targets are " + String.join(", ", targets.keySet()));
        }
        return series;
    }

    /** Returns the target that a user names. */
    public HubTarget target(Node id) {
        String chosen = id.asChoice(
                "target that is a series in this hub",
                series().stream().map(HubTarget::id).toList());
        return Objects.requireNonNull(targets.get(chosen));
    }

    /** Returns the place to name in a message about the hub's tasks. */
    public Position position() {
        return Position.of(root.resolve(TASKS).toString());
    }
}
