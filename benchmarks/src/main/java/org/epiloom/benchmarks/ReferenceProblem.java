package org.epiloom.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.io.Resources;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A scenario among this module's resources, joined to its public data in a folder of its own. */
final class ReferenceProblem implements Closeable {
    final Path folder = Files.createTempDirectory("epiloom-benchmark");
    final Path scenario = folder.resolve("scenario.yaml");

    /** Takes cases from a column of a file, but not from its row of day 0, which only marks the start. */
    ReferenceProblem(String resource, Path data, String column) throws IOException {
        List<String> lines = Files.readAllLines(data);
        int day = List.of(lines.get(0).split(",", -1)).indexOf("day");
        Files.write(
                folder.resolve("data.csv"),
                lines.stream()
                        .filter(line -> day < 0 || !line.split(",", -1)[day].equals("0"))
                        .toList());
        Files.writeString(
                scenario,
                "data: {file: data.csv, date: date, signals: {cases: {column: " + column + ", kind: new}}}\n"
                        + Resources.toString(
                                Resources.getResource(ReferenceProblem.class, resource), StandardCharsets.UTF_8));
    }

    @Override
    public void close() throws IOException {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
}
