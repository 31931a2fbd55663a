package org.epiloom.runner.starter;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epiloom.api.option.Node;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Writes a value as YAML on one line, quoted where it must be, so that a user's text stays text. */
public final class YamlText {
    private static final Pattern PLAIN =
            Pattern.compile("[\\p{L}\\p{N}_/.][\\p{L}\\p{N}_/.-]*+(?: [\\p{L}\\p{N}_/.-]++)*+");

    private YamlText() {}

    public static String of(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> of(entry.key()) + ": " + of(entry.value()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(YamlText::of).collect(Collectors.joining(", ", "[", "]"));
        }
        return of(node instanceof Node.Text scalar ? scalar.text() : node.asText());
    }

    static String of(String text) {
        if (PLAIN.matcher(text).matches() && !text.equalsIgnoreCase("null")) {
            return text;
        }
        DumperOptions options = new DumperOptions();
        options.setDefaultScalarStyle(DumperOptions.ScalarStyle.DOUBLE_QUOTED);
        options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        options.setSplitLines(false);
        return new Yaml(options).dump(text).strip();
    }
}
