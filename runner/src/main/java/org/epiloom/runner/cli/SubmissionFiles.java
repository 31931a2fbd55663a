package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.hub.Hub;
import org.epiloom.data.hub.ModelMetadata;
import org.epiloom.data.hub.Submission;
import org.epiloom.report.results.CsvOut;

/** Writes one model's submissions below a folder, as a hub lays them out. It replaces no file. */
final class SubmissionFiles {
    private final Path root;
    private final String team;
    private final String model;
    private final Map<Path, byte[]> files = new LinkedHashMap<>();

    SubmissionFiles(Path root, String team, String model) {
        this.root = root;
        this.team = abbreviation(team);
        this.model = abbreviation(model);
    }

    /** Writes the table, and leaves the writer open. */
    static void print(Submission submission, Writer writer) throws IOException {
        CsvOut table = CsvOut.to(writer, submission.columns());
        for (Submission.Row row : submission.rows()) {
            for (String cell : row.cells()) {
                // A horizon below zero is a number, and must not be guarded as a formula.
                if (cell.matches("-\\d{1,9}")) {
                    table.count(Long.parseLong(cell));
                } else {
                    table.text(cell);
                }
            }
            table.number(row.value()).endRow();
        }
        table.flush();
    }

    void add(Submission submission) throws IOException {
        StringWriter table = new StringWriter();
        print(submission, table);
        String name = submission.name().replaceAll("[^A-Za-z0-9_-]", "_") + "-" + id() + ".csv";
        files.put(root.resolve(id()).resolve(name), table.toString().getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Adds the model's description, unless the hub or the folder has one, and returns what is left to do. It goes beside
     * a folder that is named like the hub's for model output, and inside any other.
     */
    Optional<String> addMetadata(Hub hub) {
        boolean beside = Objects.equals(
                root.toAbsolutePath().normalize().getFileName(),
                hub.modelOutput().folder().getFileName());
        Path folder =
                root.resolve(beside ? "../model-metadata" : "model-metadata").normalize();
        if (Stream.of(folder, hub.root().resolve("model-metadata"))
                .flatMap(place -> Stream.of(".yml", ".yaml").map(ending -> place.resolve(id() + ending)))
                .anyMatch(Files::exists)) {
            return Optional.empty();
        }
        ModelMetadata metadata = new ModelMetadata(hub, team, model);
        Path file = folder.resolve(id() + ".yml");
        files.put(file, metadata.text().getBytes(StandardCharsets.UTF_8));
        return metadata.blank().isEmpty()
                ? Optional.empty()
                : Optional.of("fill in these fields of " + file + ": " + String.join(", ", metadata.blank()));
    }

    /** Writes the files, and lists them. */
    void write(PrintWriter listing) throws IOException {
        refuseToReplace();
        for (Map.Entry<Path, byte[]> file : files.entrySet()) {
            if (!Files.exists(file.getKey())) {
                Files.createDirectories(Objects.requireNonNull(file.getKey().getParent()));
                Files.write(file.getKey(), file.getValue(), StandardOpenOption.CREATE_NEW);
            }
            listing.println(file.getKey());
        }
    }

    /** An earlier submission is the record of what was forecast then. */
    private void refuseToReplace() throws IOException {
        Problems problems = new Problems();
        for (Map.Entry<Path, byte[]> table : files.entrySet()) {
            Path file = table.getKey();
            if (Files.exists(file)
                    && !(Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), table.getValue()))) {
                problems.error(
                        Position.of(file.toString()),
                        "this submission exists with other content, so nothing was written. Move it, or choose one round with --origin");
            }
        }
        problems.throwIfAny();
    }

    private String id() {
        return team + "-" + model;
    }

    /** Hubs part team from model by a hyphen, and no name may lead out of the folder. */
    private static String abbreviation(String name) {
        return name.replaceAll("[^A-Za-z0-9_]", "_");
    }
}
