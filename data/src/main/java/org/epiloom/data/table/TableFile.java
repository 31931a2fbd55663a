package org.epiloom.data.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.FileFaults;
import org.epiloom.data.input.Inputs;

/** A user's file, whose format is told from its bytes and never from its name. */
public final class TableFile {
    /** The keys that say where a table is and how it is stored. */
    public static final List<String> KEYS = List.of("file", "sha256", "sheet", "encoding", "separator");

    /** Arrow files cannot be read, and are here so that they are refused rather than passed over. */
    private static final Pattern TABLE_NAME =
            Pattern.compile("(?is).*\\.(xlsx|parquet|arrow|feather|(csv|tsv)(\\.gz)?)");

    private static final int MOST_ROWS_ABOVE_HEADER = 100;

    private final String name;
    private final List<Sheet> sheets;
    private final List<Header> candidates = new ArrayList<>();

    private TableFile(String name, List<Sheet> sheets) {
        this.name = name;
        this.sheets = sheets;
        for (Sheet sheet : sheets) {
            sheet.head(sheet instanceof ParquetSheet || sheet instanceof FolderSheet ? 1 : MOST_ROWS_ABOVE_HEADER)
                    .forEach(row -> candidates.add(new Header(sheet, row)));
        }
        if (candidates.isEmpty()) {
            throw new InvalidInputException(Position.of(name), "the file is empty");
        }
    }

    /** Opens the file, or the folder of files, that a mapping names with {@link #KEYS}. */
    public static TableFile open(Node.Mapping settings, Inputs inputs, Problems problems) {
        Node file = settings.get("file");
        Path path = inputs.locate(file, settings.find("sha256"));
        if (Files.isDirectory(path)) {
            String name = nameOf(file, path);
            return new TableFile(
                    name, List.of(new FolderSheet(path, name, tablesBelow(file, path, inputs), settings, problems)));
        }
        if (!Files.isRegularFile(path)) {
            throw new InvalidInputException(file.position(), "'" + file.asText() + "' is not a file");
        }
        return open(path, nameOf(file, path), settings, problems);
    }

    static TableFile open(Path path, String name, Node.Mapping settings, Problems problems) {
        Content content = new Content(path, name);
        try {
            byte[] start = content.start();
            String signature = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
            if (signature.equals("d0cf11e0")) {
                throw content.refusal("this is an old xls workbook, or has a password. Save it as xlsx or CSV");
            }
            if (signature.equals("4152524f") && new String(start, StandardCharsets.US_ASCII).startsWith("ARROW1\0")) {
                throw content.refusal("this is an Arrow file, which cannot be read. Save it as Parquet or CSV");
            }
            if (signature.equals("504b0304")) {
                return new TableFile(name, Workbook.sheets(content, settings.find("sheet")));
            }
            if (ParquetSheet.begins(start)) {
                Stream.of("sheet", "encoding", "separator")
                        .flatMap(key -> settings.find(key).stream())
                        .forEach(key -> problems.warning(key.position(), "this has no effect on a Parquet file"));
                return new TableFile(name, List.of(ParquetSheet.open(content)));
            }
            settings.find("sheet")
                    .ifPresent(sheet -> problems.warning(sheet.position(), name + " is text, and has no sheets"));
            return new TableFile(name, List.of(TextSheet.open(content, settings, problems)));
        } catch (IOException failure) {
            throw FileFaults.unreadable(name, failure);
        }
    }

    /** Returns whether a file in a folder is taken for a table. */
    public static boolean isTable(Path file) {
        return TABLE_NAME.matcher(file.toString()).matches();
    }

    /** Returns the tables at any depth below a folder, and refuses a folder that has none. */
    static List<Path> tablesBelow(Node named, Path folder, Inputs inputs) {
        List<Path> tables =
                inputs.filesBelow(folder).stream().filter(TableFile::isTable).toList();
        if (tables.isEmpty()) {
            throw new InvalidInputException(
                    named.position(), "the folder '" + named.asText() + "' has no CSV, TSV, xlsx or Parquet file");
        }
        return tables;
    }

    static String nameOf(Node file, Path path) {
        return Inputs.isAddress(file.asText())
                ? Inputs.fileName(file.asText())
                : path.normalize().toString();
    }

    /** Returns the file's name, for messages. */
    public String name() {
        return name;
    }

    /** Returns the first sheet that has anything in it. */
    Sheet firstSheet() {
        return candidates.get(0).sheet();
    }

    /** Returns the rows that could be the header: the first ones of each sheet. */
    public List<Header> candidates() {
        return List.copyOf(candidates);
    }

    /** Returns the first of the rows that fit best. Those above it are titles. */
    public Header header(ToIntFunction<Header> fitness, Problems problems) {
        int best = candidates.stream().mapToInt(fitness).max().orElseThrow();
        if (best == 0) {
            return likeliestHeader();
        }
        List<Header> fitting = candidates.stream()
                .filter(row -> fitness.applyAsInt(row) == best)
                .toList();
        Header header = fitting.get(0);
        if (sheets.size() > 1
                && fitting.stream().anyMatch(other -> !other.sheet().equals(header.sheet()))) {
            problems.warning(
                    Position.of(name),
                    "several sheets have these columns, and only '"
                            + header.sheet().name().orElse("") + "' was read. Set sheet to choose");
        }
        return header;
    }

    /** Returns the first row that is about as full as any, for when no column's name is known. */
    public Header likeliestHeader() {
        int fullest =
                candidates.stream().mapToInt(row -> row.names().size()).max().orElseThrow();
        return candidates.stream()
                .filter(row -> 3 * row.names().size() >= 2 * fullest)
                .findFirst()
                .orElseThrow();
    }
}
