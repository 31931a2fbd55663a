package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.epiloom.runner.cli.Main;

/** One use of the command line, within this process. */
public record Command(int status, String out, String err) {
    /** Takes paths, numbers and words alike. */
    public static Command run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Command(status, out.toString(), err.toString());
    }

    /** Runs a command that must end with status 0. */
    public static Command succeed(Object... arguments) {
        Command done = run(arguments);
        assertThat(done.status()).as(done.err()).isZero();
        return done;
    }

    /** Runs a command that must be refused, and returns what it said. */
    public static String refusal(Object... arguments) {
        Command done = run(arguments);
        assertThat(done.status()).as(done.err()).isEqualTo(2);
        assertThat(done.err()).doesNotContain("\tat ");
        return done.err();
    }

    /** Reads a result file, a map of cells for each row. */
    public static List<Map<String, String>> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        }
    }
}
