package org.epiloom.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Scenarios and results as an earlier release left them, among the test resources. */
record StoredFolder(Path path) {
    static StoredFolder named(String name) {
        return new StoredFolder(Path.of(System.getProperty("epiloom.root"), "runner/src/test/resources", name));
    }

    void copyTo(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(path.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    /** Returns the CSV files of one folder of results. */
    List<Path> tables(String results) throws IOException {
        try (Stream<Path> files = Files.list(path.resolve(results))) {
            return files.filter(file -> file.toString().endsWith(".csv")).toList();
        }
    }

    static List<String> columns(Path table) throws IOException {
        return List.of(Files.readAllLines(table).get(0).split(","));
    }

    /** Returns some columns of one model's rows. */
    static List<List<String>> cells(Path table, String model, String... columns) throws IOException {
        return Command.rows(table).stream()
                .filter(row -> row.get("model_id").equals(model))
                .map(row -> Stream.of(columns).map(row::get).toList())
                .toList();
    }
}
