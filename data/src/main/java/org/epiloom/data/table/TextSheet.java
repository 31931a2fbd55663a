package org.epiloom.data.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.function.Predicate;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.FileFaults;
import org.epiloom.data.input.WebPage;

/** A CSV or TSV file. */
record TextSheet(Content content, Charset charset, char separator) implements Sheet {
    private static final char BYTE_ORDER_MARK = '\ufeff';

    static TextSheet open(Content content, Node.Mapping settings, Problems problems) throws IOException {
        Charset charset = Encoding.of(content, settings.find("encoding").map(Encoding::read), problems);
        String start = new String(content.start(), charset).replace(String.valueOf(BYTE_ORDER_MARK), "");
        if (WebPage.begins(start)) {
            throw content.refusal("the file is a web page or XML, not a table. Use the raw CSV or xlsx file");
        }
        char separator = settings.find("separator").map(Separator::read).orElseGet(() -> Separator.of(start));
        return new TextSheet(content, charset, separator);
    }

    @Override
    public String file() {
        return content.name();
    }

    @Override
    public boolean isCommaSeparated() {
        return separator == ',';
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        Filler filler = new Filler(new Row(file()));
        try (PushbackReader text = new PushbackReader(new InputStreamReader(content.open(), charset))) {
            int first = text.read();
            if (first >= 0 && first != BYTE_ORDER_MARK) {
                text.unread(first);
            }
            for (Row row : parser().build(filler, text)) {
                if (!row.isEmpty() && !visitor.test(row)) {
                    return;
                }
            }
        } catch (CsvParseException malformed) {
            throw new InvalidInputException(
                    filler.row.position(),
                    "this row is not valid CSV: a quotation mark is stray or never closed, or the row is beyond the"
                            + " limit of 1 MB in a cell");
        } catch (IOException failure) {
            throw FileFaults.unreadable(file(), failure);
        } catch (UncheckedIOException failure) {
            throw FileFaults.unreadable(file(), Objects.requireNonNull(failure.getCause()));
        }
    }

    private CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(separator != '\t' && hasPaddedQuotes())
                .maxBufferSize(Row.LONGEST_CELL);
    }

    /** The parser that allows spaces around quotes is much slower, so it is kept for files that show any. */
    private boolean hasPaddedQuotes() {
        try {
            String start = new String(content.start(), charset);
            return start.contains(separator + " \"") || start.contains("\" " + separator);
        } catch (IOException failure) {
            throw FileFaults.unreadable(file(), failure);
        }
    }

    /** Copies the parser's cells into one row. */
    private static final class Filler extends AbstractBaseCsvCallbackHandler<Row> {
        private static final int MOST_CELLS = 100_000;

        private final Row row;

        Filler(Row row) {
            this.row = row;
        }

        @Override
        protected void handleBegin(long line) {
            row.begin((int) Math.min(line, Integer.MAX_VALUE));
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            if (index > MOST_CELLS) {
                throw new CsvParseException("too many cells");
            }
            row.add(buffer, offset, length);
        }

        @Override
        protected Row buildRecord() {
            return row;
        }
    }
}
