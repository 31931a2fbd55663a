package org.epiloom.data.guess;

import java.util.List;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;

/** A question that a table leaves open, and that only its user can answer. */
public record Choice(Position position, String question, List<Answer> answers) {
    /**
     * One way to read the table.
     *
     * @param label what it is, with its first values
     * @param keys the keys that pick it
     */
    public record Answer(String label, List<Assignment> keys) {
        static Answer of(String label, Assignment... keys) {
            return new Answer(label, List.of(keys));
        }

        public Node.Mapping applyTo(Node.Mapping scenario) {
            Node.Mapping changed = scenario;
            for (Assignment key : keys) {
                changed = key.applyTo(changed);
            }
            return changed;
        }
    }

    /** A value for the key at the end of a path, as {@code --set} gives it. */
    public record Assignment(List<String> path, Node value) {
        static Assignment ofSource(String key, Node value) {
            return new Assignment(List.of("data", key), value);
        }

        static Assignment ofSource(String key, String text) {
            return ofSource(key, new Node.Text(text));
        }

        static Assignment ofSignal(String signal, String key, Node value) {
            return new Assignment(List.of("data", "signals", signal, key), value);
        }

        Node.Mapping applyTo(Node.Mapping keys) {
            String key = path.get(0);
            return keys.with(
                    key,
                    path.size() == 1
                            ? value
                            : new Assignment(path.subList(1, path.size()), value)
                                    .applyTo(keys.find(key)
                                            .orElse(Node.Mapping.EMPTY)
                                            .asMapping()));
        }
    }

    /** Stops the guessing, which starts again once the answer is among the scenario's keys. */
    public static final class Unanswered extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Choice choice;

        Unanswered(Choice choice) {
            super(choice.question());
            this.choice = choice;
        }

        public Choice choice() {
            return choice;
        }
    }
}
