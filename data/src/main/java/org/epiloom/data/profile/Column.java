package org.epiloom.data.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.Decimal;
import org.epiloom.data.cell.NumberColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Row;
import org.jspecify.annotations.Nullable;

/** One column of a table. Its levels are its different texts, whatever their letter case, in the order of the file. */
public final class Column {
    private static final int LEVELS_SAMPLED = 500;

    /** Any eight digits have the shape of a date, and any count that of a spreadsheet's day number. */
    private static final Pattern NO_DATE =
            Pattern.compile("\\d{1,7}([.,]\\d+)?|(?!(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d)\\d{8}");

    private final String name;
    private final Spelling spelling;
    private final Decimal usualMark;
    private final List<String> levels;
    private final int[] cells;
    private final List<String> present;
    private final boolean holdsDates;
    private final boolean holdsNumbers;
    private double @Nullable [] values;

    private Column(String name, Spelling spelling, Decimal usualMark, List<String> levels, int[] cells) {
        this.name = name;
        this.spelling = spelling;
        this.usualMark = usualMark;
        this.levels = List.copyOf(levels);
        this.cells = cells;
        present = levels.stream().filter(text -> !spelling.isMissing(text)).toList();
        DateColumn dates = new DateColumn(spelling, false);
        holdsDates = mostly(
                text -> dates.resemblesDate(text) && !NO_DATE.matcher(text).matches());
        holdsNumbers = !holdsDates && mostly(NumberColumn::isNumber);
    }

    public String name() {
        return name;
    }

    public List<String> levels() {
        return levels;
    }

    /** Returns the index of a row's level. */
    public int level(int row) {
        return cells[row];
    }

    public String text(int row) {
        return levels.get(cells[row]);
    }

    /** Returns the levels that are not missing values. */
    public List<String> present() {
        return present;
    }

    /** Returns the share of rows that have a value. */
    public double fullness() {
        boolean[] missing = new boolean[levels.size()];
        IntStream.range(0, missing.length).forEach(i -> missing[i] = spelling.isMissing(levels.get(i)));
        return Arrays.stream(cells).filter(cell -> !missing[cell]).count() / (double) cells.length;
    }

    /** Returns whether most levels pass a test, so that a slip or a footnote decides nothing. */
    public boolean mostly(Predicate<String> test) {
        int step = 1 + present.size() / LEVELS_SAMPLED;
        return IntStream.iterate(0, i -> i < present.size(), i -> i + step)
                        .map(i -> test.test(present.get(i)) ? 1 : -1)
                        .sum()
                > 0;
    }

    public boolean holdsDates() {
        return holdsDates;
    }

    public boolean holdsNumbers() {
        return holdsNumbers;
    }

    public boolean holdsText() {
        return !present.isEmpty() && !holdsDates && !holdsNumbers;
    }

    /** Returns each row's number, or NaN. The caller must not change the array. */
    public double[] values() {
        if (values == null) {
            double[] byLevel = numbers(spelling.decimal().orElseGet(this::decimalMark));
            values = Arrays.stream(cells).mapToDouble(cell -> byLevel[cell]).toArray();
        }
        return values;
    }

    /** Returns the numbers without the gaps. */
    public DoubleStream numbers() {
        return Arrays.stream(values()).filter(Double::isFinite);
    }

    public boolean isWhole() {
        return holdsNumbers && numbers().allMatch(value -> value == Math.rint(value));
    }

    private double[] numbers(Decimal mark) {
        return levels.stream()
                .mapToDouble(text -> spelling.isMissing(text) ? Double.NaN : mark.parse(text))
                .toArray();
    }

    /** Takes the mark that reads more cells. Where 1.200 could be either, it is whole, and the reader will ask. */
    private Decimal decimalMark() {
        double[] point = numbers(Decimal.POINT);
        double[] comma = numbers(Decimal.COMMA);
        long lead = Arrays.stream(point).filter(Double::isFinite).count()
                - Arrays.stream(comma).filter(Double::isFinite).count();
        if (lead != 0) {
            return lead > 0 ? Decimal.POINT : Decimal.COMMA;
        }
        return Arrays.stream(point).noneMatch(value -> value % 1 > 0) ? Decimal.POINT : usualMark;
    }

    Column select(int[] rows) {
        int[] renumbered = new int[levels.size()];
        Arrays.fill(renumbered, -1);
        List<String> kept = new ArrayList<>();
        int[] chosen = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            int level = cells[rows[i]];
            if (renumbered[level] < 0) {
                renumbered[level] = kept.size();
                kept.add(levels.get(level));
            }
            chosen[i] = renumbered[level];
        }
        return new Column(name, spelling, usualMark, kept, chosen);
    }

    /** Gathers a column's cells, row by row. */
    static final class Builder {
        private final int index;
        private final Map<String, Integer> ids = new HashMap<>();
        private final List<String> levels = new ArrayList<>();
        private final IntStream.Builder cells = IntStream.builder();
        private boolean hasStoredNumber;

        Builder(int index) {
            this.index = index;
        }

        void add(Row row) {
            String text = row.text(index);
            hasStoredNumber |= row.isStoredNumber(index);
            cells.add(ids.computeIfAbsent(text.toLowerCase(Locale.ROOT), lower -> {
                levels.add(text);
                return levels.size() - 1;
            }));
        }

        Column build(Row names, Spelling spelling, boolean commaSeparated) {
            Decimal usual = commaSeparated || hasStoredNumber ? Decimal.POINT : Decimal.COMMA;
            return new Column(
                    names.text(index), spelling, usual, levels, cells.build().toArray());
        }
    }
}
