package org.epiloom.data.dataset;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.study.Dataset;
import org.epiloom.fixtures.Entries;

/** A scenario's data as it was read, for tests. */
record Reading(Optional<Dataset> dataset, Problems problems) {
    static final String SIMPLE = "data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: %s}}%s}\n";

    static Reading of(Path folder, String scenario) throws IOException {
        Problems problems = new Problems();
        Node.Mapping keys = Entries.read(Files.writeString(folder.resolve("s.yaml"), scenario));
        Inputs inputs = new Inputs(Optional.empty(), new PrintWriter(new StringWriter()));
        return new Reading(DataReader.read(keys, inputs, problems), problems);
    }

    /** Saves a table as d.csv, with a semicolon in the text for each line's end if it has no other. */
    static Reading of(Path folder, String table, String scenario) throws IOException {
        Files.writeString(folder.resolve("d.csv"), table.contains("\n") ? table : table.replace(';', '\n'));
        return of(folder, scenario);
    }

    Dataset data() {
        problems.throwIfAny();
        return dataset.orElseThrow();
    }

    double[] values(String region, String signal) {
        return data().latest(region).signal(signal).orElseThrow().values();
    }

    double value(String region, String date, String signal) {
        return values(region, signal)[data().period().between(data().firstDate(), LocalDate.parse(date))];
    }

    double[] knownOn(String date) {
        return data().knownOn("all", LocalDate.parse(date))
                .signal("cases")
                .orElseThrow()
                .values();
    }

    String errors() {
        return problems.errors().toString();
    }

    String warnings() {
        return problems.warnings() + " " + DataCheck.warnings(data());
    }
}
