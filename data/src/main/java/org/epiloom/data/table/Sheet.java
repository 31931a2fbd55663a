package org.epiloom.data.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Rows that can be read any number of times: a text file, a Parquet file, or one sheet of a workbook. */
public interface Sheet {
    /** Returns the file's name, for messages. */
    String file();

    /** Returns the sheet's name in its workbook, or nothing for any other file. */
    default Optional<String> name() {
        return Optional.empty();
    }

    default boolean isCommaSeparated() {
        return false;
    }

    /** Shows the visitor each row that is not empty, until it returns false. */
    void scan(Predicate<Row> visitor);

    /** Returns the first rows that are not empty. */
    default List<Row> head(int count) {
        List<Row> rows = new ArrayList<>();
        scan(row -> rows.add(row.copy()) && rows.size() < count);
        return rows;
    }
}
