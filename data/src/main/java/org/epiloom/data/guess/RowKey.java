package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Vocabulary;

/** The fewest columns of labels that, with the date, tell a table's rows apart. */
final class RowKey {
    private static final int ROWS_PER_SLIP = 20;

    /** A column of codes has rows for most dates in each of its values, as a column of counts has not. */
    private static final double FULL_CODES = 0.8;

    private final Profile table;
    private final List<Column> time;
    private final Map<Column, Dimension> dimensions = new HashMap<>();
    private final List<Column> labels;
    private final int distinctRows;

    /**
     * Finds the key.
     *
     * @param regions the columns that the user gave as the region's
     * @param days the columns of a wide table's dates
     */
    RowKey(Profile table, List<Column> time, List<Column> regions, List<Column> days) {
        this.table = table;
        this.time = time;
        regions.forEach(column -> dimensions.put(column, Dimension.PLACE));
        distinctRows = table.variants(table.columns());
        List<Column> all = new ArrayList<>(table.columns(column ->
                !time.contains(column) && !days.contains(column) && (regions.contains(column) || isLabel(column))));
        for (Column column :
                table.columns(column -> !time.contains(column) && !days.contains(column) && column.isWhole())) {
            if (!all.contains(column) && !isNearlyKey(all) && isCode(column, all)) {
                all.add(column);
            }
        }
        findPlacesWithinPlaces(all);
        labels = table.columns(fewest(all, regions)::contains);
    }

    /** What lies within one place, as a clinic does in its district, is a place too. */
    private void findPlacesWithinPlaces(List<Column> all) {
        List<Column> places = all.stream()
                .filter(column -> dimension(column) == Dimension.PLACE)
                .toList();
        for (Column column : all) {
            int levels = column.levels().size();
            if (dimension(column) == Dimension.UNKNOWN
                    && places.stream()
                            .anyMatch(place -> place.levels().size() < levels
                                    && table.variants(List.of(place, column)) == levels)) {
                dimensions.put(column, Dimension.PLACE);
            }
        }
    }

    List<Column> labels() {
        return labels;
    }

    Dimension dimension(Column column) {
        return dimensions.computeIfAbsent(column, Dimension::of);
    }

    /** Returns the columns that identify a row, but for one. */
    List<Column> without(Column label) {
        return withTime(labels).stream().filter(column -> !column.equals(label)).toList();
    }

    /** Returns whether the labels fix a column's value, as an age group's name does its code. */
    boolean determines(Column column) {
        return table.variants(Stream.concat(labels.stream(), Stream.of(column)).toList()) == table.variants(labels);
    }

    /** Returns whether the key tells the rows apart, but for copies and a few slips. */
    boolean isUnique() {
        return isNearlyKey(labels);
    }

    /** Returns whether some rows are copies of others, and no other rows share a key. */
    boolean hasOnlyCopies() {
        return distinctRows < table.rows() && variants(labels) == distinctRows;
    }

    /** Returns whether most dates have one row for each combination of labels, as in no list of cases. */
    boolean isRegular() {
        return isUnique() && table.rows() - distinctRows <= slips() && fullness(labels) > 0.5;
    }

    private double fullness(List<Column> key) {
        return variants(key) / ((double) table.variants(time) * table.variants(key));
    }

    private boolean isLabel(Column column) {
        if (column.levels().size() < 2
                || (!time.isEmpty()
                        && column.levels().size() > FULL_CODES * table.rows()
                        && table.variants(time) > 1)) {
            return false;
        }
        if (column.holdsNumbers()) {
            return column.isWhole()
                    && Stream.of(Vocabulary.AGE, Vocabulary.SEX).anyMatch(topic -> topic.is(column.name()));
        }
        // Such as 12% or 120 (4.5), which are figures however they are written.
        return !column.present().isEmpty() && !column.mostly(text -> text.matches("[\\d.,]+ ?(%|\\().*"));
    }

    private boolean isCode(Column column, List<Column> others) {
        List<Column> key = Stream.concat(others.stream(), Stream.of(column)).toList();
        if (Vocabulary.signal(column.name()).isPresent() || variants(key) == variants(others)) {
            return false;
        }
        boolean named = Vocabulary.PLACE.isIn(column.name()) || Vocabulary.CODE.isIn(column.name());
        return (time.isEmpty() || 2 * column.levels().size() <= table.rows())
                && (named || (!time.isEmpty() && fullness(key) >= FULL_CODES));
    }

    /** Drops the labels that tell no rows apart, from the least telling on, and codes before names. */
    private List<Column> fewest(List<Column> all, List<Column> regions) {
        List<Column> kept = new ArrayList<>(all);
        List<Column> order = all.stream()
                .filter(column -> !regions.contains(column))
                .sorted(Comparator.comparing(this::dimension)
                        .thenComparing(column -> !column.holdsText() || Vocabulary.CODE.isIn(column.name()))
                        .thenComparing(all::indexOf)
                        .reversed())
                .toList();
        int full = variants(all);
        for (Column column : order) {
            kept.remove(column);
            boolean isRemark = dimension(column).compareTo(Dimension.UNKNOWN) >= 0 && !time.isEmpty();
            boolean isOnlyPlace = dimension(column) == Dimension.PLACE
                    && kept.stream().noneMatch(other -> dimension(other) == Dimension.PLACE)
                    && table.variants(List.of(column)) * 2 <= table.rows();
            if (isOnlyPlace || full - variants(kept) > (isRemark ? table.rows() / ROWS_PER_SLIP : 0)) {
                kept.add(column);
            }
        }
        return kept;
    }

    private boolean isNearlyKey(List<Column> key) {
        return distinctRows - variants(key) <= (time.isEmpty() ? 0 : slips());
    }

    private int slips() {
        return Math.max(1, table.rows() / ROWS_PER_SLIP);
    }

    private int variants(List<Column> key) {
        return table.variants(withTime(key));
    }

    private List<Column> withTime(Collection<Column> key) {
        return Stream.concat(time.stream(), key.stream()).toList();
    }
}
