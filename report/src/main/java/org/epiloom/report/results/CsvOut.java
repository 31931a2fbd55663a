package org.epiloom.report.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.epiloom.data.table.FormulaGuard;

/**
 * Writes a CSV table cell by cell: numbers to 10 significant digits, and text so that no spreadsheet takes it for a
 * formula. A write that fails throws {@link UncheckedIOException}.
 */
public final class CsvOut implements Closeable {

    private final CsvWriter csv;
    private final List<String> row = new ArrayList<>();

    private CsvOut(Writer out, List<String> header) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        header.forEach(this::text);
        endRow();
    }

    /** Starts a table in a UTF-8 file. */
    public static CsvOut to(Path file, List<String> header) throws IOException {
        return new CsvOut(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8), header);
    }

    /** Starts a table on a writer. Call {@link #flush()} in place of {@link #close()} to leave the writer open. */
    public static CsvOut to(Writer out, List<String> header) {
        return new CsvOut(out, header);
    }

    public CsvOut text(String text) {
        row.add(FormulaGuard.add(text));
        return this;
    }

    /** Adds a number, or an empty cell for one that is not finite. */
    public CsvOut number(double value) {
        row.add(Double.isFinite(value) ? Decimals.format(value) : "");
        return this;
    }

    public CsvOut count(long count) {
        row.add(Long.toString(count));
        return this;
    }

    public CsvOut date(LocalDate date) {
        row.add(date.toString());
        return this;
    }

    public void endRow() {
        csv.writeRecord(row);
        row.clear();
    }

    public void flush() throws IOException {
        csv.flush();
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
