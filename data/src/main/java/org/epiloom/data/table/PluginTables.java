package org.epiloom.data.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.api.option.Table;
import org.epiloom.data.input.Inputs;

/** Reads the files that a plugin's table option names, since plugins open none themselves. */
public final class PluginTables {
    private static final Pattern TABLE_NAME = Pattern.compile("(?i).*\\.(xlsx|parquet|(csv|tsv)(\\.gz)?)");

    private PluginTables() {}

    /** Reads a file, or every CSV, TSV, xlsx and Parquet file below a folder. */
    public static Node.Tables read(Node.Text file, Inputs inputs) {
        Path path = inputs.locate(file);
        if (!Files.isDirectory(path)) {
            return new Node.Tables(file.text(), List.of(table(path, TableFile.nameOf(file, path))), file.position());
        }
        List<Table> tables = inputs.filesBelow(path).stream()
                .filter(below -> TABLE_NAME.matcher(below.toString()).matches())
                .map(below -> table(below, below.normalize().toString()))
                .toList();
        if (tables.isEmpty()) {
            throw new InvalidInputException(
                    file.position(), "the folder '" + file.text() + "' has no CSV, TSV, xlsx or Parquet file");
        }
        return new Node.Tables(file.text(), tables, file.position());
    }

    private static Table table(Path path, String name) {
        List<Table.Row> rows = new ArrayList<>();
        // A hub's forecasts repeat a few names and dates in hundreds of thousands of rows.
        Map<String, String> shared = new HashMap<>();
        TableFile.open(path, name, Node.Mapping.EMPTY, new Problems())
                .firstSheet()
                .scan(row -> {
                    String[] cells = new String[row.size()];
                    Arrays.setAll(cells, i -> shared.computeIfAbsent(row.text(i), text -> text));
                    return rows.add(new Table.Row(row.line(), List.of(cells)));
                });
        return new Table(name, rows);
    }
}
