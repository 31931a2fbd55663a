package org.epiloom.api.option;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A part of a scenario, with its position. Scalars stay text until someone asks for a type, so {@code NO} and {@code
 * 01001} keep their spelling. Every {@code as...} method throws {@link InvalidInputException} at this position.
 */
public sealed interface Node {
    /** Returns where the node stands. */
    Position position();

    /** Returns the node as text that is not empty. */
    default String asText() {
        if (this instanceof Text scalar && !scalar.text().isEmpty()) {
            return scalar.text();
        }
        throw expected("a single value");
    }

    /** Returns the node as a finite number. */
    default double asNumber() {
        if (this instanceof Text scalar && scalar.isNumber()) {
            return Double.parseDouble(scalar.text());
        }
        throw expected("a number, such as 12, 0.5 or 1e-3");
    }

    /** Returns the node as a whole number in a range, ends included. */
    default int asInteger(int lowest, int highest) {
        double value = this instanceof Text scalar && scalar.isNumber() ? asNumber() : Double.NaN;
        if (value == Math.rint(value) && value >= lowest && value <= highest) {
            return (int) value;
        }
        throw expected("a whole number from " + lowest + " to " + highest);
    }

    /** Returns the node as true or false. */
    default boolean asFlag() {
        return switch (this instanceof Text scalar ? scalar.text().toLowerCase(Locale.ROOT) : "") {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw expected("true or false");
        };
    }

    /** Returns the node as a date, written as year-month-day. */
    default LocalDate asDate() {
        String expectation = "a date such as 2020-11-07";
        if (!(this instanceof Text scalar) || scalar.text().length() != "2020-11-07".length()) {
            throw expected(expectation);
        }
        try {
            return LocalDate.parse(scalar.text());
        } catch (DateTimeParseException notADate) {
            throw expected(expectation);
        }
    }

    /** Returns the node as one of the given words. */
    default String asChoice(String what, Collection<String> choices) {
        if (!choices.contains(asText())) {
            throw new InvalidInputException(position(), Problems.unknown(what, asText(), choices));
        }
        return asText();
    }

    /** Returns the items of a list. Any other node counts as a list of one. */
    default List<Node> asList() {
        return this instanceof Sequence sequence ? sequence.items() : List.of(this);
    }

    /** Returns the node as a mapping. */
    default Mapping asMapping() {
        if (this instanceof Mapping mapping) {
            return mapping;
        }
        throw expected("keys and values, such as {key: value}");
    }

    private InvalidInputException expected(String expectation) {
        String found = this instanceof Text scalar
                ? (scalar.text().isEmpty() ? "nothing" : "'" + scalar.text() + "'")
                : this instanceof Sequence ? "a list" : this instanceof Mapping ? "keys and values" : "a table";
        String advice = !expectation.contains("number")
                ? ""
                : found.matches("'[\\d.]+ ?%'")
                        ? ". A share is written without %, as 0.6 for 60%"
                        : found.matches("'\\d{1,3}(,\\d{3})+'") ? ". Write it without commas" : "";
        return new InvalidInputException(position(), "expected " + expectation + ", but found " + found + advice);
    }

    /**
     * A scalar.
     *
     * @param text its spelling; empty where a key has no value
     * @param position where it stands
     */
    record Text(String text, Position position) implements Node {
        private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

        /** Makes a scalar that came from no file. */
        public Text(String text) {
            this(text, Position.NONE);
        }

        /** Returns whether the text is a finite number in plain or scientific notation. */
        public boolean isNumber() {
            return NUMBER.matcher(text).matches() && Double.isFinite(Double.parseDouble(text));
        }
    }

    /**
     * A list.
     *
     * @param items its items
     * @param position where it starts
     */
    record Sequence(List<Node> items, Position position) implements Node {
        /** Copies the list. */
        public Sequence {
            items = List.copyOf(items);
        }
    }

    /**
     * One key of a mapping with its value.
     *
     * @param key the key
     * @param position where the key stands
     * @param value the value
     */
    record Entry(String key, Position position, Node value) {}

    /**
     * Keys and values in the order written. No key is repeated.
     *
     * @param entries the keys and values
     * @param position where the mapping starts
     */
    record Mapping(List<Entry> entries, Position position) implements Node {
        /** The mapping without keys. */
        public static final Mapping EMPTY = new Mapping(List.of(), Position.NONE);

        /** Copies the list. */
        public Mapping {
            entries = List.copyOf(entries);
        }

        /** Returns a key's value, if it is there. */
        public Optional<Node> find(String key) {
            return entries.stream()
                    .filter(entry -> entry.key().equals(key))
                    .map(Entry::value)
                    .findFirst();
        }

        /** Returns a key's value, and refuses a mapping that lacks it. */
        public Node get(String key) {
            return find(key).orElseThrow(() -> new InvalidInputException(position, "the key '" + key + "' is missing"));
        }

        /** Returns this mapping with a key set or replaced. */
        public Mapping with(String key, Node value) {
            List<Entry> changed = new ArrayList<>(entries);
            Entry entry = new Entry(key, value.position(), value);
            changed.replaceAll(old -> old.key().equals(key) ? entry : old);
            if (find(key).isEmpty()) {
                changed.add(entry);
            }
            return new Mapping(changed, position);
        }

        /** Returns this mapping with a key set to a scalar. */
        public Mapping with(String key, String text) {
            return with(key, new Text(text, position));
        }

        /** Returns this mapping less some keys. */
        public Mapping without(Collection<String> keys) {
            return new Mapping(
                    entries.stream()
                            .filter(entry -> !keys.contains(entry.key()))
                            .toList(),
                    position);
        }

        /** Records an error, with a suggestion, for each key that is not among the known ones. */
        public void allowOnly(Collection<String> known, Problems problems) {
            for (Entry entry : without(known).entries()) {
                boolean splitAtComma = entry.value() instanceof Text scalar
                        && scalar.text().isEmpty()
                        && (entry.key().contains(")") || new Text(entry.key()).isNumber());
                problems.error(
                        entry.position(),
                        splitAtComma
                                ? "inside {braces}, YAML ends a value at a comma, so '" + entry.key()
                                        + "' became a key. Put the whole value in quotes, or write one key on each line"
                                : Problems.unknown("key", entry.key(), known));
            }
        }
    }

    /**
     * The files that a table option named, read for the plugin.
     *
     * @param path the file or folder as the scenario wrote it
     * @param tables one table for a file, or one for each file below a folder
     * @param position where the scenario named it
     */
    record Tables(String path, List<Table> tables, Position position) implements Node {
        /** Copies the list. */
        public Tables {
            tables = List.copyOf(tables);
        }
    }
}
