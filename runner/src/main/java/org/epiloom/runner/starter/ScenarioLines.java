package org.epiloom.runner.starter;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.option.Node;

/** The text of a scenario as it is written, line by line, with comments in one column. */
final class ScenarioLines {
    private static final int COMMENT_COLUMN = 44;

    private final Node.Mapping given;
    private final StringBuilder text = new StringBuilder();
    private final Set<String> written = new HashSet<>();

    /** Takes the top-level keys that the user set. */
    ScenarioLines(Node.Mapping given) {
        this.given = given;
    }

    /** Writes a top-level key, with the user's value if there is one. */
    void key(String key, String value, String comment) {
        Optional<String> own = given.find(key).map(YamlText::of);
        line(YamlText.of(key) + ": " + own.orElse(value), own.isPresent() ? "" : comment);
        written.add(key);
    }

    /** Writes those of the user's keys that have not been written. */
    void remainingKeys() {
        given.without(written).entries().forEach(entry -> key(entry.key(), "", ""));
    }

    void line(String content, String comment) {
        text.append(content);
        if (!comment.isEmpty()) {
            text.append(" ".repeat(Math.max(2, COMMENT_COLUMN - content.length())))
                    .append("# ")
                    .append(comment.replaceAll("\\R", " "));
        }
        text.append('\n');
    }

    String text() {
        return text.toString();
    }
}
