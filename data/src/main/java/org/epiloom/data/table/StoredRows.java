package org.epiloom.data.table;

import com.google.common.base.Suppliers;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.epiloom.api.option.Table;
import org.epiloom.data.input.Inputs;

/** A file's rows for a plugin. The file is opened only when they are asked for, and a scan keeps none of them. */
final class StoredRows extends AbstractList<Table.Row> implements Table.Stored {
    private final Path file;
    private final Inputs inputs;
    private final Supplier<Sheet> sheet;
    private final Supplier<List<Table.Row>> all = Suppliers.memoize(this::readAll);

    StoredRows(Path file, Inputs inputs, Supplier<Sheet> sheet) {
        this.file = file;
        this.inputs = inputs;
        this.sheet = sheet;
    }

    @Override
    public void scan(Predicate<Table.Row> visitor) {
        sheet.get().scan(row -> {
            String[] cells = new String[row.size()];
            Arrays.setAll(cells, row::text);
            return visitor.test(new Table.Row(row.line(), List.of(cells)));
        });
    }

    @Override
    public String sha256() {
        return inputs.hash(file);
    }

    @Override
    public Table.Row get(int index) {
        return all.get().get(index);
    }

    @Override
    public int size() {
        return all.get().size();
    }

    private List<Table.Row> readAll() {
        List<Table.Row> rows = new ArrayList<>();
        // A long table repeats a few names and dates.
        Interner<String> shared = Interners.newStrongInterner();
        scan(row -> rows.add(new Table.Row(
                row.line(), row.cells().stream().map(shared::intern).toList())));
        return rows;
    }
}
