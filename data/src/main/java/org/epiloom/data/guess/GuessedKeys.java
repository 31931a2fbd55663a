package org.epiloom.data.guess;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.data.profile.Column;
import org.epiloom.data.table.Row;

/** A source's keys as they are worked out, with the reasons. A key that the user gave is never changed. */
final class GuessedKeys {
    private static final int MOST_NAMES = 8;
    private static final int VALUES_SHOWN = 4;
    private static final MathContext DIGITS_SHOWN = new MathContext(10);

    private final Node.Mapping given;
    private final Position position;
    private final Set<String> notes = new LinkedHashSet<>();
    private Node.Mapping keys;

    /** Starts from the user's keys. Guesses and questions point at the header's position. */
    GuessedKeys(Node.Mapping given, Position position) {
        this.given = given;
        this.position = position;
        keys = given;
    }

    Node.Mapping all() {
        return keys;
    }

    Node.Mapping given() {
        return given;
    }

    Optional<Node> find(String key) {
        return keys.find(key);
    }

    boolean has(String key, String word) {
        return find(key).orElse(null) instanceof Node.Text text && text.text().equals(word);
    }

    /** Returns the mapping under a key, which is empty if the key is absent. */
    Node.Mapping under(String key) {
        return find(key).orElse(Node.Mapping.EMPTY).asMapping();
    }

    void offer(String key, Node value) {
        keys = find(key).isPresent() ? keys : keys.with(key, value);
    }

    void offer(String key, String text) {
        offer(key, text(text));
    }

    /** Takes back a guess. */
    void retract(String key) {
        keys = given.find(key).isPresent() ? keys : keys.without(List.of(key));
    }

    /** Adds a key below one of the source's own, such as a condition or a signal. */
    void add(String key, String subkey, Node value) {
        keys = keys.with(key, under(key).with(subkey, value));
    }

    void note(String reason) {
        notes.add(reason);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    Choice.Unanswered ask(String question, List<Choice.Answer> answers) {
        return new Choice.Unanswered(new Choice(position, question, answers));
    }

    /** Returns the keys that choose the rows with a value in a column, among those that the user chose. */
    Choice.Assignment where(Column column, Node value) {
        return Choice.Assignment.ofSource(
                "where",
                given.find("where").orElse(Node.Mapping.EMPTY).asMapping().with(column.name(), value));
    }

    Node text(String text) {
        return new Node.Text(text, position);
    }

    Node list(Collection<String> texts) {
        return new Node.Sequence(texts.stream().map(this::text).toList(), position);
    }

    static String listed(Collection<String> names) {
        return names.stream().limit(MOST_NAMES).map(Row::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
    }

    static String firstValues(Stream<String> values) {
        return values.filter(text -> !text.isEmpty()).limit(VALUES_SHOWN).collect(Collectors.joining(", "));
    }

    static String number(double value) {
        return new BigDecimal(value, DIGITS_SHOWN).stripTrailingZeros().toPlainString();
    }
}
