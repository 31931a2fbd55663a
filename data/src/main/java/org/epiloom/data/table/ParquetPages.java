package org.epiloom.data.table;

import com.google.common.io.CountingInputStream;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, each unpacked when it is needed and held to its declared size. */
final class ParquetPages implements PageReader {
    private final Content content;
    private final FileChannel file;
    private final ColumnMetaData chunk;
    private long position;
    private long unpackedBytes;

    ParquetPages(Content content, FileChannel file, ColumnMetaData chunk) {
        this.content = content;
        this.file = file;
        this.chunk = chunk;
        long dictionary = chunk.dictionary_page_offset;
        position = dictionary > 0 && dictionary < chunk.data_page_offset ? dictionary : chunk.data_page_offset;
    }

    @Override
    public long getTotalValueCount() {
        return chunk.num_values;
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        long start = position;
        StoredPage page = next();
        if (page.header.type != PageType.DICTIONARY_PAGE) {
            position = start;
            unpackedBytes = 0;
            return null;
        }
        int size = page.header.uncompressed_page_size;
        int values = page.header.dictionary_page_header.num_values;
        if (values > size) {
            throw ParquetSheet.damaged(content, "a dictionary has more values than bytes");
        }
        return new DictionaryPage(
                unpack(page.bytes, 0, size), values, encoding(page.header.dictionary_page_header.encoding));
    }

    @Override
    public DataPage readPage() {
        StoredPage page = next();
        while (page.header.type == PageType.INDEX_PAGE) {
            page = next();
        }
        int size = page.header.uncompressed_page_size;
        if (page.header.type == PageType.DATA_PAGE) {
            DataPageHeader data = page.header.data_page_header;
            return new DataPageV1(
                    unpack(page.bytes, 0, size),
                    data.num_values,
                    size,
                    null,
                    encoding(data.repetition_level_encoding),
                    encoding(data.definition_level_encoding),
                    encoding(data.encoding));
        }
        DataPageHeaderV2 data = page.header.data_page_header_v2;
        int levels = data.repetition_levels_byte_length + data.definition_levels_byte_length;
        return DataPageV2.uncompressed(
                data.num_rows,
                data.num_nulls,
                data.num_values,
                BytesInput.empty(),
                BytesInput.from(page.bytes, data.repetition_levels_byte_length, data.definition_levels_byte_length),
                encoding(data.encoding),
                data.is_compressed
                        ? unpack(page.bytes, levels, size - levels)
                        : BytesInput.from(page.bytes, levels, page.bytes.length - levels),
                null);
    }

    private StoredPage next() {
        try {
            CountingInputStream in =
                    new CountingInputStream(new BufferedInputStream(Channels.newInputStream(file.position(position))));
            PageHeader header = Util.readPageHeader(in);
            unpackedBytes += Math.max(0, header.uncompressed_page_size);
            if (unpackedBytes > chunk.total_uncompressed_size) {
                throw ParquetSheet.damaged(
                        content, "a column unpacks to more than it declares, and may pass the limit of 2 GB");
            }
            byte[] bytes = in.readNBytes(header.compressed_page_size);
            position += in.getCount();
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (header.isSetCrc() && header.crc != (int) checksum.getValue()) {
                throw ParquetSheet.damaged(content, "a page does not match its checksum");
            }
            return new StoredPage(header, bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private BytesInput unpack(byte[] packed, int from, int size) {
        if (size == 0) {
            return BytesInput.empty();
        }
        return switch (chunk.codec) {
            case UNCOMPRESSED -> BytesInput.from(packed, from, size);
            case SNAPPY -> unpack(new SnappyDecompressor(), packed, from, size);
            case ZSTD -> unpack(new ZstdDecompressor(), packed, from, size);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, from, size);
            case GZIP -> gunzip(packed, from, size);
            default ->
                throw content.refusal("this Parquet file is compressed with " + chunk.codec
                        + ", which cannot be read. Save it with snappy, gzip or zstd");
        };
    }

    private static BytesInput unpack(Decompressor codec, byte[] packed, int from, int size) {
        byte[] plain = new byte[size];
        return BytesInput.from(plain, 0, codec.decompress(packed, from, packed.length - from, plain, 0, size));
    }

    private static BytesInput gunzip(byte[] packed, int from, int size) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed, from, packed.length - from))) {
            return BytesInput.from(in.readNBytes(size));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    private record StoredPage(PageHeader header, byte[] bytes) {}
}
