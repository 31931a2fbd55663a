package org.epiloom.api.option;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a plugin, declared once with its help and default.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    /** The forms that an option's value can have. */
    public enum Type {
        /** A whole number. */
        INTEGER,
        /** A number. */
        NUMBER,
        /** True or false. */
        FLAG,
        /** Text, or one of the option's choices where it has any. */
        TEXT,
        /** A list of words. */
        WORDS,
        /** Any tree, which the plugin reads itself. */
        TREE,
        /** A file or folder of tables, one of the option's choices, or an inline tree. */
        TABLE,
        /** What {@link #TABLE} allows, or a mapping from names to such tables. */
        NAMED_TABLES
    }

    private final String name;
    private final String help;
    private final Type type;
    private final List<String> choices;
    private final Function<Node, T> reader;
    private final @Nullable T fallback;
    private final boolean required;

    private Option(
            String name,
            String help,
            Type type,
            List<String> choices,
            Function<Node, T> reader,
            @Nullable T fallback,
            boolean required) {
        this.name = name;
        this.help = help;
        this.type = type;
        this.choices = choices;
        this.reader = reader;
        this.fallback = fallback;
        this.required = required;
    }

    private static <T> Option<T> of(
            String name, String help, Type type, List<String> choices, Function<Node, T> reader) {
        return new Option<>(name, help, type, choices, reader, null, false);
    }

    /** Declares a whole number in a range, ends included. */
    public static Option<Integer> integer(String name, String help, int lowest, int highest) {
        return of(name, help, Type.INTEGER, List.of(), node -> node.asInteger(lowest, highest));
    }

    /** Declares a number in a range, ends included. */
    public static Option<Double> number(String name, String help, double lowest, double highest) {
        return of(name, help, Type.NUMBER, List.of(), node -> {
            double value = node.asNumber();
            if (value < lowest || value > highest) {
                throw new InvalidInputException(
                        node.position(),
                        "expected a number from " + lowest + " to " + highest + ", but found '" + node.asText() + "'");
            }
            return value;
        });
    }

    /** Declares true or false. */
    public static Option<Boolean> flag(String name, String help) {
        return of(name, help, Type.FLAG, List.of(), Node::asFlag);
    }

    /** Declares free text. */
    public static Option<String> text(String name, String help) {
        return of(name, help, Type.TEXT, List.of(), Node::asText);
    }

    /** Declares one of some words. */
    public static Option<String> choice(String name, String help, String... choices) {
        List<String> words = List.of(choices);
        return of(name, help, Type.TEXT, words, node -> node.asChoice("value", words));
    }

    /** Declares a list of words. */
    public static Option<List<String>> words(String name, String help) {
        return of(name, help, Type.WORDS, List.of(), node -> node.asList().stream()
                .map(Node::asText)
                .toList());
    }

    /** Declares a tree that the plugin reads itself. */
    public static Option<Node> tree(String name, String help) {
        return of(name, help, Type.TREE, List.of(), node -> node);
    }

    /**
     * Declares a table. Text other than the keywords names a file or folder, which is read for the plugin and arrives
     * as {@link Node.Tables}. A keyword, list or mapping arrives as written.
     */
    public static Option<Node> table(String name, String help, String... keywords) {
        return of(name, help, Type.TABLE, List.of(keywords), node -> node);
    }

    /**
     * Declares a mapping from names to tables, such as {@code {age: ages.csv, place: places.csv}}. Each value is read as
     * {@link #table} reads it. One table without a name is allowed too.
     */
    public static Option<Node> namedTables(String name, String help, String... keywords) {
        return of(name, help, Type.NAMED_TABLES, List.of(keywords), node -> node);
    }

    /** Returns this option with a default. */
    public Option<T> orElse(T value) {
        return new Option<>(name, help, type, choices, reader, value, false);
    }

    /** Returns this option as one that a scenario must set. */
    public Option<T> required() {
        return new Option<>(name, help, type, choices, reader, null, true);
    }

    /** Returns the option's key in a scenario. */
    public String name() {
        return name;
    }

    /** Returns what the option does. */
    public String help() {
        return help;
    }

    /** Returns the form of its value. */
    public Type type() {
        return type;
    }

    /** Returns the words that it accepts, or a table's keywords. */
    public List<String> choices() {
        return choices;
    }

    /** Returns the default, if there is one. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(fallback);
    }

    /** Returns whether a scenario must set it. */
    public boolean isRequired() {
        return required;
    }

    /** Reads a value, and throws {@link InvalidInputException} with the option's name if it is not acceptable. */
    public T read(Node node) {
        try {
            return reader.apply(node);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(refusal.problems().stream()
                    .map(problem -> new Problem(problem.position(), name + ": " + problem.message()))
                    .toList());
        }
    }
}
