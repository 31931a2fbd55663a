package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Levels;
import org.epiloom.data.profile.Totals;
import org.epiloom.data.profile.Vocabulary;

/**
 * Columns of one measure, each for another place or stratum, such as {@code Cases_North} and {@code Cases_South}.
 *
 * @param measure the words that their names share; empty if the whole name is the place's
 * @param columns the columns, by the rest of their names
 */
record Headings(String measure, Map<String, Column> columns) {
    private static final Pattern BREAK = Pattern.compile("[\\s_./:|,(-]+|(?<=\\p{Ll})(?=\\p{Lu})");

    static Headings plain(List<Column> columns) {
        Map<String, Column> named = new LinkedHashMap<>();
        columns.forEach(column -> named.put(column.name(), column));
        return new Headings("", named);
    }

    /** Returns the groups whose shared words name a signal. */
    static List<Headings> ofSignals(List<Column> columns) {
        return groups(
                columns,
                cut -> Vocabulary.signal(cut.measure()).isPresent()
                        && Vocabulary.signal(cut.rest()).isEmpty());
    }

    /** Returns the groups that names make by their first words and by their last, if each group has the same rests. */
    static List<Headings> ofGrid(List<Column> columns) {
        List<Headings> found = new ArrayList<>();
        for (boolean leads : List.of(true, false)) {
            List<Headings> groups = groups(columns, cut -> cut.leads() == leads);
            if (groups.size() > 1 && groups.stream().allMatch(groups.get(0)::sharesRests)) {
                found.addAll(groups);
            }
        }
        return found;
    }

    /** Cuts each name where most others share its words, so that "Cases New York" keeps its place whole. */
    private static List<Headings> groups(List<Column> columns, Predicate<Cut> wanted) {
        Map<String, Long> uses = columns.stream()
                .flatMap(column -> cuts(column.name()).stream())
                .filter(wanted)
                .collect(Collectors.groupingBy(Cut::measure, Collectors.counting()));
        Map<String, Headings> groups = new LinkedHashMap<>();
        for (Column column : columns) {
            cuts(column.name()).stream()
                    .filter(wanted)
                    .max(Comparator.comparing((Cut cut) -> uses.getOrDefault(cut.measure(), 0L))
                            .thenComparingInt(Cut::firmness))
                    .ifPresent(cut -> groups.computeIfAbsent(
                                    cut.measure(), measure -> new Headings(measure, new LinkedHashMap<>()))
                            .columns()
                            .put(cut.rest(), column));
        }
        return groups.values().stream()
                .filter(group -> group.columns().size() > 1)
                .toList();
    }

    private static List<Cut> cuts(String name) {
        List<Cut> cuts = new ArrayList<>();
        BREAK.matcher(name).results().forEach(gap -> {
            String head = name.substring(0, gap.start());
            String tail = name.substring(gap.end());
            tail = gap.group().contains("(") ? tail.replaceFirst("\\)$", "") : tail;
            if (!head.isEmpty() && !tail.isEmpty()) {
                cuts.add(new Cut(head, tail, true, gap.group()));
                cuts.add(new Cut(tail, head, false, gap.group()));
            }
        });
        return cuts;
    }

    List<String> rests() {
        return List.copyOf(columns.keySet());
    }

    boolean sharesRests(Headings other) {
        return rests().stream().filter(other.columns()::containsKey).count() > 1;
    }

    private boolean areStrata() {
        Levels levels = new Levels(rests());
        return levels.areAges() || levels.areSexes();
    }

    /** Returns whether every column but a total is an age or sex of its own, so that they can be added up. */
    boolean areParts() {
        return areStrata() && new Levels(withoutTotal().rests()).areDisjoint();
    }

    /** Returns whether nothing in the names speaks against places. */
    boolean mayBePlaces() {
        return Toponyms.areMost(rests())
                || (!areStrata()
                        && 3 * rests().stream().filter(Dimension::namesMeasure).count() <= rests().size());
    }

    /** Returns the column that is the total of the others, by its numbers or by its name and size. */
    OptionalInt total() {
        Levels levels = new Levels(rests());
        List<double[]> series = columns.values().stream().map(Column::values).toList();
        if (levels.namedTotal().isPresent() && levels.namedTotal().equals(Totals.dominant(series))) {
            return levels.namedTotal();
        }
        return levels.areDisjoint() ? OptionalInt.empty() : Totals.exact(series);
    }

    /** Returns the total if the numbers bear it out. "Total in hospital" is above the other columns, and no sum of them. */
    OptionalInt provenTotal() {
        OptionalInt total = total();
        boolean proven = areStrata()
                || total.equals(Totals.withUnlisted(
                        columns.values().stream().map(Column::values).toList()));
        return proven ? total : OptionalInt.empty();
    }

    Headings withoutTotal() {
        Map<String, Column> parts = new LinkedHashMap<>(columns);
        total().ifPresent(total -> parts.remove(rests().get(total)));
        return new Headings(measure, Collections.unmodifiableMap(parts));
    }

    /** A name in two parts, of which the measure leads or follows. */
    private record Cut(String measure, String rest, boolean leads, String gap) {
        /** A space is as likely within a place's name, so any other gap cuts better. */
        int firmness() {
            return gap.isBlank() ? -measure.length() : measure.length();
        }
    }
}
