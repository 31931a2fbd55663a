package org.epiloom.data.profile;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/** Some columns of a table, held in memory so that they can be compared. */
public final class Profile {
    private static final int MOST_VALUES_SIDE_BY_SIDE = 4_000_000;

    private final Header header;
    private final List<Column> columns;
    private final int[] lines;
    private final boolean isComplete;

    private Profile(Header header, List<Column> columns, int[] lines, boolean isComplete) {
        this.header = header;
        this.columns = columns;
        this.lines = lines;
        this.isComplete = isComplete;
    }

    /** Reads the columns at these indices, from the first rows below the header that are wanted. */
    public static Profile of(Header header, Spelling spelling, IntStream indices, Predicate<Row> wanted, int mostRows) {
        Row names = header.row();
        List<Column.Builder> builders = indices.mapToObj(Column.Builder::new).toList();
        IntStream.Builder lines = IntStream.builder();
        int[] rows = {0};
        header.sheet().scan(row -> {
            if (row.line() > names.line() && wanted.test(row) && rows[0]++ < mostRows) {
                builders.forEach(column -> column.add(row));
                lines.add(row.line());
            }
            return rows[0] <= mostRows;
        });
        List<Column> columns = builders.stream()
                .map(column -> column.build(names, spelling, header.sheet().isCommaSeparated()))
                .toList();
        return new Profile(header, columns, lines.build().toArray(), rows[0] <= mostRows);
    }

    public Header header() {
        return header;
    }

    public List<Column> columns() {
        return columns;
    }

    public List<Column> columns(Predicate<Column> test) {
        return columns.stream().filter(test).toList();
    }

    /** Finds a column as a scenario would name it. */
    public Optional<Column> column(String name) {
        return columns(column -> column.name().equals(name)).stream()
                .findFirst()
                .or(() -> columns(column -> Header.key(column.name()).equals(Header.key(name))).stream()
                        .findFirst());
    }

    public int rows() {
        return lines.length;
    }

    /** Returns a row's line in the file. */
    public int line(int row) {
        return lines[row];
    }

    /** Returns whether no row was left out for want of room. */
    public boolean isComplete() {
        return isComplete;
    }

    /** Returns the profile of some rows. Its columns are other objects, unless every row is kept. */
    public Profile select(IntPredicate test) {
        int[] rows = IntStream.range(0, rows()).filter(test).toArray();
        return rows.length == rows()
                ? this
                : new Profile(
                        header,
                        columns.stream().map(column -> column.select(rows)).toList(),
                        Arrays.stream(rows).map(row -> lines[row]).toArray(),
                        isComplete);
    }

    /** Returns a number for each row, from 0 up, which is the same for rows that agree in these columns. */
    public int[] groups(Collection<Column> key) {
        int[] groups = new int[rows()];
        int count = 1;
        for (Column column : key) {
            count = count < groups.length ? refine(groups, count, column) : count;
        }
        return groups;
    }

    /** Divides the groups by a column's levels, numbers them by their first rows, and returns how many there are. */
    private static int refine(int[] groups, int count, Column column) {
        long levels = column.levels().size();
        if (count * levels > MOST_VALUES_SIDE_BY_SIDE) {
            Map<Long, Integer> ids = new HashMap<>();
            Arrays.setAll(
                    groups, row -> ids.computeIfAbsent(groups[row] * levels + column.level(row), pair -> ids.size()));
            return ids.size();
        }
        int[] ids = new int[(int) (count * levels)];
        int found = 0;
        for (int row = 0; row < groups.length; row++) {
            int pair = (int) (groups[row] * levels + column.level(row));
            if (ids[pair] == 0) {
                ids[pair] = ++found;
            }
            groups[row] = ids[pair] - 1;
        }
        return found;
    }

    /** Returns how many rows differ in these columns. */
    public int variants(Collection<Column> key) {
        return Arrays.stream(groups(key)).max().orElse(-1) + 1;
    }

    /**
     * Returns a series for each level of a column, with a value for each group of rows that agree in other columns.
     * Several columns of figures follow one another.
     */
    public List<double[]> byLevel(Column divider, Collection<Column> others, List<Column> figures) {
        int[] groups = groups(others);
        int levels = divider.levels().size();
        int size = Math.min(
                Arrays.stream(groups).max().orElse(-1) + 1,
                MOST_VALUES_SIDE_BY_SIDE / Math.max(1, levels) / Math.max(1, figures.size()));
        double[][] series = new double[levels][size * figures.size()];
        Arrays.stream(series).forEach(values -> Arrays.fill(values, Double.NaN));
        for (int i = 0; i < figures.size(); i++) {
            double[] values = figures.get(i).values();
            for (int row = 0; row < groups.length; row++) {
                if (groups[row] < size) {
                    series[divider.level(row)][i * size + groups[row]] = values[row];
                }
            }
        }
        return List.of(series);
    }
}
