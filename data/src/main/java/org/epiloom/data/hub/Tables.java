package org.epiloom.data.hub;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.epiloom.data.table.TableFile;

/** Opens a hub's tables, whose header is always their first row. */
final class Tables {
    private Tables() {}

    static boolean isReadable(Path file) {
        return TableFile.isTable(file) && !file.toString().matches("(?is).*\\.(arrow|feather)");
    }

    /** Opens a file, or a folder of partitions. */
    static Header header(Path table) {
        return TableFile.open(Node.Mapping.EMPTY.with("file", table.toString()), inputs(), new Problems())
                .candidates()
                .get(0);
    }

    static Inputs inputs() {
        return new Inputs(Optional.empty(), new PrintWriter(Writer.nullWriter()));
    }

    static int column(Header header, String name) {
        return header.column(new Node.Text(name, header.row().position()));
    }

    /** Shows the visitor each row below the header. */
    static void scan(Header header, Consumer<Row> visitor) {
        header.sheet().scan(row -> {
            if (row.line() > header.row().line()) {
                visitor.accept(row);
            }
            return true;
        });
    }
}
