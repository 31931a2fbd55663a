package org.epiloom.data.table;

import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/**
 * A column of a Parquet file that has one value in each row. A field of a record is named {@code record.field}. Lists
 * and maps are no columns of a table.
 *
 * @param chunk its place among the column chunks of a row group
 * @param optionalLevels how many steps of its path may be null
 * @param zone where the file's instants are read as dates
 */
record ParquetColumn(String name, int chunk, SchemaElement type, int optionalLevels, ZoneId zone) {
    private static final Pattern ZONE = Pattern.compile("[A-Z][a-zA-Z]+(/[\\w+-]+){1,2}|[+-][01]\\d:[034][05]");

    static List<ParquetColumn> of(FileMetaData footer) {
        Iterator<SchemaElement> schema = footer.schema.iterator();
        Leaves leaves = new Leaves(schema, zone(footer));
        leaves.addBelow(schema.next(), List.of(), 0, false);
        return leaves.columns;
    }

    /**
     * Parquet stores an instant in UTC, where a local midnight may fall on the day before. Arrow, which R and pandas
     * write with, keeps the zone's name as text in its own copy of the schema.
     */
    private static ZoneId zone(FileMetaData footer) {
        List<String> zones = !footer.isSetKey_value_metadata()
                ? List.of()
                : footer.key_value_metadata.stream()
                        .filter(entry -> entry.key.equals("ARROW:schema") && entry.isSetValue())
                        .map(entry -> Base64.getMimeDecoder().decode(entry.value))
                        .flatMap(schema -> ZONE.matcher(new String(schema, StandardCharsets.ISO_8859_1))
                                .results())
                        .map(MatchResult::group)
                        .filter(name -> name.contains(":")
                                || ZoneId.getAvailableZoneIds().contains(name))
                        .distinct()
                        .toList();
        return zones.size() == 1 ? ZoneId.of(zones.get(0)) : ZoneOffset.UTC;
    }

    ColumnDescriptor descriptor() {
        PrimitiveTypeName stored = type.type == org.apache.parquet.format.Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(type.type.name());
        return new ColumnDescriptor(
                new String[] {name},
                new PrimitiveType(Type.Repetition.OPTIONAL, stored, type.type_length, name),
                0,
                optionalLevels);
    }

    /** Walks the schema, which is a tree written depth first. */
    private static final class Leaves {
        private static final int DEEPEST = 100;

        private final Iterator<SchemaElement> schema;
        private final ZoneId zone;
        private final List<ParquetColumn> columns = new ArrayList<>();
        private int chunks;

        Leaves(Iterator<SchemaElement> schema, ZoneId zone) {
            this.schema = schema;
            this.zone = zone;
        }

        void addBelow(SchemaElement parent, List<String> above, int optionalAbove, boolean inList) {
            if (above.size() > DEEPEST) {
                throw new IllegalArgumentException("the schema is nested too deeply");
            }
            for (int child = 0; child < parent.num_children; child++) {
                SchemaElement field = schema.next();
                List<String> path = new ArrayList<>(above);
                path.add(field.name);
                int optional = optionalAbove + (field.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0);
                boolean repeated = inList || field.repetition_type == FieldRepetitionType.REPEATED;
                if (field.num_children > 0 || !field.isSetType()) {
                    addBelow(field, path, optional, repeated);
                } else if (repeated) {
                    chunks++;
                } else {
                    columns.add(new ParquetColumn(String.join(".", path), chunks++, field, optional, zone));
                }
            }
        }
    }
}
