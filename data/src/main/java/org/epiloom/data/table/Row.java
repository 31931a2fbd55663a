package org.epiloom.data.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.option.Position;

/** The trimmed cells of one row. A scan refills the same object, so that millions of cells make no strings. */
public final class Row {
    static final int LONGEST_CELL = 1 << 20;

    private static final int MOST_EXACT_DIGITS = 15;

    private final String file;
    private final BitSet numbers = new BitSet();
    private final BitSet merged = new BitSet();
    private char[] chars = new char[256];
    private int[] starts = new int[16];
    private int size;
    private int line;

    Row(String file) {
        this.file = file;
    }

    void begin(int lineNumber) {
        line = lineNumber;
        size = 0;
        numbers.clear();
        merged.clear();
    }

    void add(char[] source, int offset, int length) {
        int from = offset;
        int to = offset + length;
        while (from < to && isBlank(source[from])) {
            from++;
        }
        while (from < to && isBlank(source[to - 1])) {
            to--;
        }
        // Two ways of keeping a spreadsheet from converting a cell: '=text and ="01001".
        if (to - from > 1 && FormulaGuard.opens(source[from], source[from + 1])) {
            from++;
        } else if (to - from > 2 && source[from] == '=' && source[from + 1] == '"' && source[to - 1] == '"') {
            from += 2;
            to--;
        }
        append(source, from, to - from);
    }

    void add(String text) {
        add(text.toCharArray(), 0, text.length());
    }

    /** Adds a cell that the file stores as a number. */
    void addNumber(String plain) {
        numbers.set(size);
        add(plain);
    }

    private void append(char[] source, int from, int length) {
        int start = starts[size];
        if (start + length > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (start + length));
        }
        if (size + 2 > starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        System.arraycopy(source, from, chars, start, length);
        starts[++size] = start + length;
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= '\u00a0' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    Row copy() {
        Row copy = new Row(file);
        copy.chars = Arrays.copyOf(chars, starts[size]);
        copy.starts = Arrays.copyOf(starts, size + 1);
        copy.numbers.or(numbers);
        copy.merged.or(merged);
        copy.size = size;
        copy.line = line;
        return copy;
    }

    public int size() {
        return size;
    }

    int characters() {
        return starts[size];
    }

    public int line() {
        return line;
    }

    public Position position() {
        return new Position(file, line, 0);
    }

    public Position position(int column) {
        return new Position(file, line, column + 1);
    }

    boolean isEmpty() {
        return starts[size] == 0;
    }

    public boolean isEmpty(int column) {
        return column >= size || starts[column] == starts[column + 1];
    }

    /** Returns whether the cell is stored as a number, and so has a decimal point whatever its writer's language. */
    public boolean isStoredNumber(int column) {
        return numbers.get(column);
    }

    void markMerged(int column) {
        merged.set(column);
    }

    /** Returns whether the cell is a further part of a workbook's merged cell, and so has no value of its own. */
    public boolean isMerged(int column) {
        return merged.get(column);
    }

    /** Returns a cell, which is empty past the row's end. */
    public String text(int column) {
        return isEmpty(column) ? "" : new String(chars, starts[column], starts[column + 1] - starts[column]);
    }

    /** Returns a cell's value if it is nothing but a few digits, and otherwise -1. */
    public long digits(int column) {
        if (isEmpty(column) || starts[column + 1] - starts[column] > MOST_EXACT_DIGITS) {
            return -1;
        }
        long value = 0;
        for (int i = starts[column]; i < starts[column + 1]; i++) {
            if (chars[i] < '0' || chars[i] > '9') {
                return -1;
            }
            value = 10 * value + (chars[i] - '0');
        }
        return value;
    }

    public List<String> cells() {
        return IntStream.range(0, size).mapToObj(this::text).toList();
    }

    /** Returns text in quotes for a message, on one line and cut short if it is long. */
    public static String quote(String text) {
        int longest = 60;
        String shown = text.length() > longest ? text.substring(0, longest) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }
}
