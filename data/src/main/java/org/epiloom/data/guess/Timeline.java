package org.epiloom.data.guess;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.MonthNames;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Profile;

/**
 * When each row of a table was observed, as far as guessing needs to know.
 *
 * @param columns the columns that date a row and its revision; none in a wide table
 * @param days each row's date as days from 1970; NaN where it is numbered, or cannot be read
 * @param order the rows from the earliest to the latest
 */
record Timeline(List<Column> columns, double[] days, int[] order) {
    static Timeline of(Profile table, Spelling spelling, GuessedKeys keys) {
        List<Column> dated = columns(table, keys, "date");
        double[] days = dated.size() == 1 ? days(dated.get(0), table, spelling) : unknown(table);
        Comparator<Integer> byDate = Comparator.comparingDouble(row -> days[row]);
        for (Column part : dated) {
            byDate = byDate.thenComparingDouble(row -> part.values()[row]);
        }
        return new Timeline(
                Stream.concat(dated.stream(), columns(table, keys, "as_of").stream())
                        .toList(),
                days,
                IntStream.range(0, table.rows())
                        .boxed()
                        .sorted(byDate)
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /** Returns the columns that a key names, in whatever form. */
    static List<Column> columns(Profile table, GuessedKeys keys, String key) {
        return keys.find(key).stream().flatMap(node -> columns(table, node)).toList();
    }

    static Stream<Column> columns(Profile table, Node names) {
        List<Node> each = names instanceof Node.Mapping parts
                ? parts.entries().stream().map(Node.Entry::value).toList()
                : names.asList();
        return each.stream().flatMap(name -> table.column(name.asText()).stream());
    }

    /** Returns each row's date in a column. The reader will say what is wrong with one that cannot be read. */
    static double[] days(Column column, Profile table, Spelling spelling) {
        DateColumn dates = new DateColumn(spelling, false);
        Optional<double[]> read = new Problems().attempt(() -> {
            int[] ids = column.levels().stream()
                    .mapToInt(text -> dates.resemblesDate(text)
                            ? dates.add(text, table.header().row(), 0)
                            : -1)
                    .toArray();
            int[] days = dates.days();
            return IntStream.range(0, table.rows())
                    .map(row -> ids[column.level(row)])
                    .mapToDouble(id -> id < 0 ? Double.NaN : days[id])
                    .toArray();
        });
        return read.orElseGet(() -> unknown(table));
    }

    static double meanDay(Column column, Profile table, Spelling spelling) {
        return Arrays.stream(days(column, table, spelling))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    static boolean isMonthName(String text) {
        return MonthNames.month(text.toLowerCase(Locale.ROOT).replace(".", "")) > 0;
    }

    private static double[] unknown(Profile table) {
        double[] days = new double[table.rows()];
        Arrays.fill(days, Double.NaN);
        return days;
    }
}
