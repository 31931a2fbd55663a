package org.epiloom.api.flow;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One way of splitting the population, such as by age or by place. Immutable. */
public final class Axis {
    private final String name;
    private final Map<String, Double> sizes;
    private final List<List<Double>> matrix;
    private final List<Contact> pairs;
    private final boolean groups;

    /**
     * How much two levels meet.
     *
     * @param from the level of the person who makes the contacts
     * @param to the level of those whom they meet
     * @param perDay that person's contacts each day
     */
    public record Contact(String from, String to, double perDay) {}

    private Axis(
            String name, Map<String, Double> sizes, List<List<Double>> matrix, List<Contact> pairs, boolean groups) {
        this.name = name;
        this.sizes = sizes;
        this.matrix = matrix;
        this.pairs = pairs;
        this.groups = groups;
    }

    /** Returns an axis from its levels, and the share or the people in each at the start. It mixes evenly. */
    public static Axis of(String name, List<String> levels, double... sizes) {
        Map<String, Double> byLevel = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(levels.size(), sizes.length); i++) {
            byLevel.put(levels.get(i), sizes[i]);
        }
        if (byLevel.size() != levels.size()
                || sizes.length != levels.size()
                || !Arrays.stream(sizes).allMatch(size -> size >= 0 && Double.isFinite(size))
                || !(Arrays.stream(sizes).sum() > 0)) {
            throw new IllegalArgumentException("each level of " + name
                    + " needs a name of its own and a size of at least 0, and some must have people");
        }
        return new Axis(name, byLevel, List.of(), List.of(), false);
    }

    /**
     * Returns the axis that a scenario writes as {@code groups}. Its name is {@code group}, and it must be a model's only
     * axis. {@code mixed} divides by each group's size at t = 0, and not by the people who are in it now. Unlike {@link
     * Groups}, it needs no matrix for even or sparse mixing.
     */
    public static Axis groups(List<String> names, double... sizes) {
        return new Axis("group", of("group", names, sizes).sizes, List.of(), List.of(), true);
    }

    /** Returns the axis of the scenario's regions. They are fitted together, and meet only if they are given contacts. */
    public static Axis regions(String name) {
        return new Axis(name, Map.of(), List.of(), List.of(), false);
    }

    /** Returns this axis with contacts. Row i holds one person of level i's daily contacts with each level. */
    public Axis withContacts(double[][] rows) {
        return new Axis(
                name,
                sizes,
                Arrays.stream(rows)
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList(),
                List.of(),
                groups);
    }

    /** Returns this axis with contacts between the listed pairs of levels, and none between the others. */
    public Axis withContacts(List<Contact> contacts) {
        return new Axis(name, sizes, List.of(), List.copyOf(contacts), groups);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns whether the levels are the scenario's regions. */
    public boolean isRegions() {
        return sizes.isEmpty();
    }

    /** Returns each level's size, in the levels' order. There are none for the regions. */
    public Map<String, Double> sizes() {
        return Collections.unmodifiableMap(sizes);
    }

    /** Returns the contacts that were given as rows, or none. */
    public List<List<Double>> contactRows() {
        return matrix;
    }

    /** Returns the contacts that were given as pairs, or none. */
    public List<Contact> contactPairs() {
        return pairs;
    }

    /** Returns whether this axis was made by {@link #groups}. */
    public boolean isGroups() {
        return groups;
    }
}
