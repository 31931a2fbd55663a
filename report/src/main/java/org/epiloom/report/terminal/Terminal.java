package org.epiloom.report.terminal;

import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints text that quotes users' files, whose control characters a terminal would obey. */
public final class Terminal {
    private static final int WIDTH = 100;
    private static final Pattern LINE = Pattern.compile("\\S.{0," + (WIDTH - 1) + "}(?= |$)|\\S+");
    /** Controls, which include line ends, and the marks that reverse the direction of text. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");

    private Terminal() {}

    public static void say(PrintWriter out, String message) {
        out.println(safe(message));
    }

    static void paragraph(PrintWriter out, String text) {
        LINE.matcher(safe(text)).results().forEachOrdered(line -> out.println(line.group()));
    }

    /** Prints rows of cells. The one column of names is set to the left, and all others to the right. */
    static void table(PrintWriter out, List<List<String>> rows, int names) {
        int[] widths = widths(rows);
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(column == 0 ? "" : "  ")
                        .append(column == names ? row.get(column) + padding : padding + row.get(column));
            }
            say(out, line.toString());
        }
    }

    /** Prints rows that begin with their names. Columns that do not fit the width go on in another table. */
    static void wideTable(PrintWriter out, List<List<String>> rows) {
        int[] widths = widths(rows);
        int end = 1;
        while (end < widths.length) {
            int from = end;
            int used = widths[0];
            do {
                used += 2 + widths[end++];
            } while (end < widths.length && used + 2 + widths[end] <= WIDTH);
            int to = end;
            table(
                    out,
                    rows.stream()
                            .map(row -> Stream.concat(Stream.of(row.get(0)), row.subList(from, to).stream())
                                    .toList())
                            .toList(),
                    0);
        }
    }

    private static int[] widths(List<List<String>> rows) {
        return IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
    }

    private static String safe(String text) {
        return UNSAFE.matcher(text).replaceAll(" ");
    }
}
