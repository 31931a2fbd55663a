package org.epiloom.data.table;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/**
 * One table that is stored as several files with the same columns. A folder named {@code KEY=VALUE} adds that column to
 * the files below it, as in the partitions that Arrow and Hive write. Rows keep their own file and line.
 */
final class FolderSheet implements Sheet {
    private static final Pattern PARTITION = Pattern.compile("([^=]+)=((?:[^%]|%\\p{XDigit}{2})*+)");
    private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

    private final String name;
    private final List<Part> parts = new ArrayList<>();
    private final List<String> columns;

    /** One file, with the names of its own columns and the values of those that its folders add. */
    private record Part(Sheet sheet, List<String> own, Map<String, String> added) {
        List<String> columns() {
            List<String> all = new ArrayList<>(own);
            added.keySet().stream().filter(key -> !own.contains(key)).forEach(all::add);
            return all;
        }
    }

    FolderSheet(Path folder, String name, List<Path> files, Node.Mapping settings, Problems problems) {
        this.name = name;
        for (Path file : files) {
            Header header = TableFile.open(file, file.normalize().toString(), settings, problems)
                    .candidates()
                    .get(0);
            Part part = new Part(header.sheet(), header.row().cells(), partitions(folder, file));
            if (!parts.isEmpty()
                    && !Set.copyOf(part.columns())
                            .equals(Set.copyOf(parts.get(0).columns()))) {
                throw new InvalidInputException(
                        header.row().position(),
                        "a folder is read as one table, but this file's columns differ from those of "
                                + parts.get(0).sheet().file() + ". Name one file, or list each as a source");
            }
            parts.add(part);
        }
        columns = parts.get(0).columns();
    }

    /** Returns the columns that the folders between a root and a file stand for. */
    static Map<String, String> partitions(Path root, Path file) {
        Map<String, String> added = new LinkedHashMap<>();
        Path relative = root.relativize(file);
        for (int i = 0; i < relative.getNameCount() - 1; i++) {
            Matcher folder = PARTITION.matcher(relative.getName(i).toString());
            if (folder.matches()) {
                String value = URLDecoder.decode(folder.group(2).replace("+", "%2B"), StandardCharsets.UTF_8);
                added.put(folder.group(1), value.equals(NO_VALUE) ? "" : value);
            }
        }
        return added;
    }

    @Override
    public String file() {
        return name;
    }

    @Override
    public Optional<String> name() {
        return Optional.empty();
    }

    @Override
    public boolean isCommaSeparated() {
        return parts.get(0).sheet().isCommaSeparated();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        Row header = new Row(parts.get(0).sheet().file());
        header.begin(1);
        columns.forEach(header::add);
        boolean more = visitor.test(header);
        for (int i = 0; more && i < parts.size(); i++) {
            more = scan(parts.get(i), visitor);
        }
    }

    /** Returns whether the visitor wants more. */
    private boolean scan(Part part, Predicate<Row> visitor) {
        int[] sources = columns.stream().mapToInt(part.own()::indexOf).toArray();
        Row whole = new Row(part.sheet().file());
        boolean[] isHeader = {true};
        boolean[] more = {true};
        part.sheet().scan(row -> {
            if (isHeader[0]) {
                isHeader[0] = false;
                return true;
            }
            whole.begin(row.line());
            for (int i = 0; i < sources.length; i++) {
                if (sources[i] < 0) {
                    whole.add(part.added().getOrDefault(columns.get(i), ""));
                } else if (row.isStoredNumber(sources[i])) {
                    whole.addNumber(row.text(sources[i]));
                } else {
                    whole.add(row.text(sources[i]));
                }
            }
            // Surplus cells are passed on, for the reader to refuse.
            IntStream.range(part.own().size(), row.size()).forEach(i -> whole.add(row.text(i)));
            more[0] = visitor.test(whole);
            return more[0];
        });
        return more[0];
    }
}
