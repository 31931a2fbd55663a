package org.epiloom.data.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.api.option.Table;
import org.epiloom.data.input.Inputs;

/** Reads the files that a plugin's table option names, since plugins open none themselves. */
public final class PluginTables {
    /** A file up to this size is read at once, so that its faults are found before any plugin runs. */
    private static final long LARGEST_READ_AT_ONCE = 1 << 20;

    private PluginTables() {}

    /** Returns a file, or every table below a folder. */
    public static Node.Tables read(Node.Text file, Inputs inputs) {
        Path path = inputs.locate(file);
        List<Table> tables = Files.isDirectory(path)
                ? TableFile.tablesBelow(file, path, inputs).stream()
                        .map(below -> inFolder(path, below, inputs))
                        .toList()
                : List.of(alone(path, TableFile.nameOf(file, path), inputs));
        return new Node.Tables(file.text(), tables, file.position());
    }

    private static Table alone(Path file, String name, Inputs inputs) {
        List<Table.Row> rows = new StoredRows(file, inputs, () -> sheet(file, name));
        return new Table(name, file.toFile().length() > LARGEST_READ_AT_ONCE ? rows : List.copyOf(rows));
    }

    private static Table inFolder(Path folder, Path file, Inputs inputs) {
        String name = file.normalize().toString();
        return new Table(
                name,
                new StoredRows(
                        file,
                        inputs,
                        () -> FolderSheet.partitions(folder, file).isEmpty()
                                ? sheet(file, name)
                                : new FolderSheet(folder, name, List.of(file), Node.Mapping.EMPTY, new Problems())));
    }

    private static Sheet sheet(Path file, String name) {
        return TableFile.open(file, name, Node.Mapping.EMPTY, new Problems()).firstSheet();
    }
}
