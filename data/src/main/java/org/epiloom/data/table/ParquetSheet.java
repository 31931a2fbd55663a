package org.epiloom.data.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.data.input.FileFaults;

/**
 * A Parquet file, read one page of each column at a time. The columns' names are line 1, as in the same table saved as
 * CSV.
 *
 * <p>Apache's library decodes the footer and the values. Its own file reader is not used, because it needs Hadoop, and
 * the stand-ins for Hadoop that exist would hide the real classes from Spark.
 */
record ParquetSheet(Content content, FileMetaData footer, List<ParquetColumn> columns) implements Sheet {
    /** The footer's length, and then the signature. */
    private static final int TAIL_BYTES = 8;

    /** A text file may begin with the signature's letters too, but no control character follows them there. */
    static boolean begins(byte[] start) {
        return new String(start, StandardCharsets.ISO_8859_1).matches("(?s)PAR[1E].{0,60}[\\x00-\\x08\\x15].*");
    }

    static ParquetSheet open(Content content) throws IOException {
        try (FileChannel file = FileChannel.open(content.path())) {
            ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES);
            file.read(tail, Math.max(0, file.size() - TAIL_BYTES));
            long start = file.size()
                    - TAIL_BYTES
                    - Integer.toUnsignedLong(tail.order(ByteOrder.LITTLE_ENDIAN).getInt(0));
            String signature = new String(tail.array(), 4, 4, StandardCharsets.ISO_8859_1);
            if (signature.equals("PARE")) {
                throw content.refusal("this Parquet file is encrypted. Export it without encryption");
            }
            if (!signature.equals("PAR1") || start < 0) {
                throw content.refusal(
                        "this Parquet file is cut short, or was packed with gzip. Use the whole, plain file");
            }
            return guarded(content, () -> {
                FileMetaData footer =
                        Util.readFileMetaData(new BufferedInputStream(Channels.newInputStream(file.position(start))));
                return new ParquetSheet(content, footer, ParquetColumn.of(footer)).withinLimit();
            });
        }
    }

    /** A few bytes can stand for billions of equal cells, so cells count as well as bytes. */
    private ParquetSheet withinLimit() {
        long bytes = 0;
        long cells = 0;
        for (RowGroup group : footer.row_groups) {
            content.requireWithinLimit(group.num_rows);
            cells += Math.max(0, group.num_rows) * Math.max(1, columns.size());
            content.requireWithinLimit(cells);
            for (ParquetColumn column : columns) {
                long declared = Math.max(0, chunk(group, column).total_uncompressed_size);
                content.requireWithinLimit(declared);
                bytes += declared;
            }
            content.requireWithinLimit(bytes);
        }
        return this;
    }

    private static ColumnMetaData chunk(RowGroup group, ParquetColumn column) {
        return group.columns.get(column.chunk()).meta_data;
    }

    @Override
    public String file() {
        return content.name();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        Row row = new Row(file());
        row.begin(1);
        columns.forEach(column -> row.add(column.name()));
        if (row.isEmpty() || !visitor.test(row)) {
            return;
        }
        try (FileChannel file = FileChannel.open(content.path())) {
            long characters = 0;
            for (RowGroup group : footer.row_groups) {
                if (group.num_rows <= 0) {
                    continue;
                }
                List<ColumnReader> readers = guarded(content, () -> readers(file, group, row));
                for (long left = group.num_rows; left > 0; left--) {
                    characters += guarded(content, () -> fill(row, readers));
                    content.requireWithinLimit(characters);
                    if (!row.isEmpty() && !visitor.test(row)) {
                        return;
                    }
                }
            }
        } catch (IOException failure) {
            throw FileFaults.unreadable(file(), failure);
        }
    }

    private List<ColumnReader> readers(FileChannel file, RowGroup group, Row row) {
        List<ColumnReader> readers = new ArrayList<>();
        for (ParquetColumn column : columns) {
            ParquetPages pages = new ParquetPages(content, file, chunk(group, column));
            readers.add(new ColumnReaderImpl(column.descriptor(), pages, new ParquetCells(column, row), null));
        }
        return readers;
    }

    /** Returns the length of the next row as text. */
    private static int fill(Row row, List<ColumnReader> readers) {
        row.begin(row.line() + 1);
        for (ColumnReader reader : readers) {
            if (reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel()) {
                reader.writeCurrentValueToConverter();
            } else {
                row.add("");
            }
            reader.consume();
        }
        return row.characters() + row.size();
    }

    private static <T> T guarded(Content content, Decoding<T> decoding) {
        try {
            return decoding.get();
        } catch (InvalidInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damage) {
            // The decoders report bad bytes through unchecked exceptions of many types.
            throw damaged(content, "its data cannot be decoded");
        }
    }

    static InvalidInputException damaged(Content content, String how) {
        return content.refusal("the Parquet file is damaged (" + how + "). Copy or export it again");
    }

    private interface Decoding<T> {
        T get() throws IOException;
    }
}
