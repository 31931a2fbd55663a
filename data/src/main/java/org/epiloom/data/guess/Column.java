package org.epiloom.data.guess;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.NumberColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.jspecify.annotations.Nullable;

/** What one column of an unknown table holds. */
final class Column {
    private static final Pattern CODE = Pattern.compile(
            "(?i)(.*[^a-z])?(fips|geoid|zip|nuts|code|id|uid|location|region)([^a-z].*)?|.*[a-z](?-i:ID|Id|Code)");
    private static final Pattern NO_MEASURE =
            Pattern.compile("(?i)age|month|day|(epi|mmwr|iso)?[ _-]?(year|week|wk)[ _]?(no\\.?|num|number|#)?"
                    + "|lat(itude)?|long?(itude)?_?|index|no\\.|s/n|#");
    private static final Pattern NAMED_REGION = Pattern.compile("(?i).+ region|region .{1,2}");
    private static final int MOST_DISTINCT = 20_000;

    private final String name;
    private final int index;
    private final Spelling spelling;
    private final DateColumn dateSpelling;
    private final Map<String, Integer> ids = new HashMap<>();
    private final IntStream.Builder read = IntStream.builder();
    private int @Nullable [] cells;
    private int dates;
    private int numbers;

    Column(String name, int index, Spelling spelling) {
        this.name = name;
        this.index = index;
        this.spelling = spelling;
        dateSpelling = new DateColumn(spelling, false);
    }

    void add(Row row) {
        String text = row.text(index);
        if (!ids.containsKey(text) && ids.size() < MOST_DISTINCT) {
            ids.put(text, spelling.isMissing(text) && !text.equals("NA") ? -1 : ids.size());
            dates += dateSpelling.resemblesDate(text) ? 1 : 0;
            numbers += NumberColumn.isNumber(text) ? 1 : 0;
        }
        read.add(ids.getOrDefault(text, -1));
    }

    String name() {
        return name;
    }

    boolean isNamed(String pattern) {
        return Header.key(name).matches(pattern);
    }

    /** Returns a number for each row, which is the same for the same text and -1 for a missing one. */
    int[] cells() {
        if (cells == null) {
            cells = read.build().toArray();
        }
        return cells;
    }

    int distinct() {
        return (int)
                ids.keySet().stream().filter(text -> !spelling.isMissing(text)).count();
    }

    boolean holdsDates() {
        return 2 * dates > distinct();
    }

    boolean holdsMeasures() {
        return holdsNumbers()
                && !CODE.matcher(name).matches()
                && !NO_MEASURE.matcher(name).matches();
    }

    /** Returns whether the column holds measures, or may: "Eastern Region" heads counts, and "HHS Region" codes. */
    boolean holdsFigures() {
        return holdsMeasures()
                || (holdsNumbers()
                        && distinct() > 1
                        && NAMED_REGION.matcher(name).matches());
    }

    boolean holdsText() {
        return distinct() > 0 && !holdsDates() && !holdsNumbers();
    }

    /** Returns whether the column could name regions: it has names or codes, and few rows lack one. */
    boolean holdsLabels() {
        return (holdsText() || (holdsNumbers() && CODE.matcher(name).matches()))
                && 10 * Arrays.stream(cells()).filter(cell -> cell < 0).count() <= cells().length;
    }

    private boolean holdsNumbers() {
        return !holdsDates() && 2 * numbers > distinct();
    }
}
