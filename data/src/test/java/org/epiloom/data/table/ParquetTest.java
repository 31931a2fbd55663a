package org.epiloom.data.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.Util;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The files were written by DuckDB 1.3.2, except pages-v2, by parquet-java 1.18.1. In all but types, row i has the date
 * i days after 2023-01-01, 3i cases unless i ends in 3, and the place i mod 2. The zstd file has two row groups and
 * delta encodings.
 */
class ParquetTest {
    @TempDir
    Path folder;

    private static byte[] bytes(String name) throws IOException {
        try (InputStream in = ParquetTest.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
            return in.readAllBytes();
        }
    }

    private List<Row> rows(byte[] file) throws IOException {
        return TableFile.open(Files.write(folder.resolve("d"), file), "d", Node.Mapping.EMPTY, new Problems())
                .firstSheet()
                .head(Integer.MAX_VALUE);
    }

    private static byte[] withFooter(String name, Consumer<FileMetaData> change) throws IOException {
        byte[] file = bytes(name);
        int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
        int start = file.length - 8 - length;
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(file, start, length));
        change.accept(footer);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, start);
        Util.writeFileMetaData(footer, out);
        out.write(ByteBuffer.allocate(4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(out.size() - start)
                .array());
        out.write(file, 0, 4);
        return out.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"uncompressed, 40", "snappy, 40", "gzip, 40", "lz4_raw, 40", "pages-v2, 40", "zstd, 3000"})
    void everyRowIsRead(String name, int count) throws IOException {
        List<Row> rows = rows(bytes(name));

        assertThat(rows).hasSize(count + 1);
        assertThat(rows.get(0).cells()).containsExactly("date", "cases", "place");
        for (int i = 0; i < count; i++) {
            assertThat(rows.get(i + 1).line()).isEqualTo(i + 2);
            assertThat(rows.get(i + 1).cells())
                    .containsExactly(
                            LocalDate.of(2023, 1, 1).plusDays(i).toString(),
                            i % 10 == 3 ? "" : "" + 3 * i,
                            "place " + i % 2);
        }
    }

    @Test
    void valuesKeepTheirTypes() throws IOException {
        List<Row> rows = rows(bytes("types"));

        assertThat(String.join(",", rows.get(0).cells()))
                .isEqualTo("double,float,nan,small,large,unsigned,record.count,flag,code,midnight,moment");
        assertThat(String.join(",", rows.get(1).cells()))
                .isEqualTo(
                        "1.234,0.1,,-12.5,12345678901234567890.5,4000000000,7,true,01001,2023-01-02,2023-01-02T13:30");
        assertThat(rows.get(1).isStoredNumber(0)).isTrue();
        assertThat(rows.get(1).isStoredNumber(8)).isFalse();
    }

    @Test
    void anInstantIsDatedInTheZoneThatItWasWrittenWith() throws IOException {
        byte[] zoned = withFooter("types", footer -> {
            footer.schema
                    .get(footer.schema.size() - 1)
                    .logicalType
                    .getTIMESTAMP()
                    .setIsAdjustedToUTC(true);
            byte[] schema = "\20\0\0\0Pacific/Auckland\0".getBytes(StandardCharsets.UTF_8);
            footer.addToKey_value_metadata(
                    new KeyValue("ARROW:schema").setValue(Base64.getEncoder().encodeToString(schema)));
        });

        assertThat(rows(zoned).get(1).cells()).endsWith("2023-01-02", "2023-01-03T02:30");
    }

    @Test
    void theLimitHoldsForRowsAndBytesWhateverIsDeclared() throws IOException {
        byte[] manyRows =
                withFooter("snappy", footer -> footer.row_groups.get(0).setNum_rows(1L << 30));
        byte[] manyBytes = withFooter("snappy", footer -> declare(footer, 3L << 30));
        byte[] understated = withFooter("snappy", footer -> declare(footer, 10));

        for (byte[] file : List.of(manyRows, manyBytes, understated)) {
            assertThatThrownBy(() -> rows(file)).hasMessageContaining("limit of 2 GB");
        }
    }

    private static void declare(FileMetaData footer, long bytes) {
        footer.row_groups.get(0).columns.get(0).meta_data.setTotal_uncompressed_size(bytes);
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsCause() throws IOException {
        assertThatThrownBy(() -> rows(bytes("brotli"))).hasMessageContaining("BROTLI");
        assertThatThrownBy(() -> rows(Arrays.copyOf(bytes("snappy"), 200))).hasMessageContaining("cut short");
        assertThat(rows("PARENT,cases\nA,1\n".getBytes(StandardCharsets.UTF_8))).hasSize(2);
    }

    @Test
    void damageIsNeverACrash() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] file = bytes(trial % 2 == 0 ? "uncompressed" : "pages-v2");
            file[random.nextInt(file.length)] = (byte) random.nextInt();
            try {
                rows(file);
            } catch (InvalidInputException refusal) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }
}
