package org.epiloom.scripts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problems;
import org.epiloom.scripts.worker.Frame;

/** An option that a manifest declares, and how its value is sent to the script. */
record ScriptOption<T>(Option<T> option, Function<T, Frame> encoding) {
    private static final List<String> TYPES = List.of("integer", "number", "flag", "text", "words");

    static ScriptOption<?> read(Node.Entry entry) {
        String name = entry.key();
        Node.Mapping given = entry.value().asMapping();
        String type = given.get("type").asChoice("type", TYPES);
        List<String> keys = new ArrayList<>(List.of("type", "help", "default"));
        keys.addAll(
                switch (type) {
                    case "integer", "number" -> List.of("bounds");
                    case "text" -> List.of("choices");
                    default -> List.<String>of();
                });
        Problems problems = new Problems();
        given.allowOnly(keys, problems);
        problems.throwIfAny();
        String help = given.get("help").asText();
        List<String> label = List.of("option", name, type);
        ScriptOption<?> declared =
                switch (type) {
                    case "integer" -> {
                        List<Integer> ends = bounds(given, end -> end.asInteger(-Integer.MAX_VALUE, Integer.MAX_VALUE))
                                .orElse(List.of(-Integer.MAX_VALUE, Integer.MAX_VALUE));
                        yield new ScriptOption<>(
                                Option.integer(name, help, ends.get(0), ends.get(1)), value -> Frame.of(label, value));
                    }
                    case "number" -> {
                        List<Double> ends = bounds(given, Node::asNumber)
                                .orElse(List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
                        yield new ScriptOption<>(
                                Option.number(name, help, ends.get(0), ends.get(1)), value -> Frame.of(label, value));
                    }
                    case "flag" -> new ScriptOption<>(Option.flag(name, help), value -> Frame.of(label, value ? 1 : 0));
                    case "text" -> new ScriptOption<>(text(name, help, given), value -> words(label, List.of(value)));
                    default -> new ScriptOption<>(Option.words(name, help), value -> words(label, value));
                };
        return declared.withDefault(given.find("default"));
    }

    private static Option<String> text(String name, String help, Node.Mapping given) {
        return given.find("choices")
                .map(choices -> Option.choice(
                        name, help, choices.asList().stream().map(Node::asText).toArray(String[]::new)))
                .orElseGet(() -> Option.text(name, help));
    }

    private static <N extends Comparable<N>> Optional<List<N>> bounds(Node.Mapping given, Function<Node, N> reader) {
        return given.find("bounds").map(bounds -> {
            List<N> ends = bounds.asList().stream().map(reader).toList();
            if (ends.size() != 2 || ends.get(0).compareTo(ends.get(1)) > 0) {
                throw new InvalidInputException(
                        bounds.position(), "expected the lowest and the highest value, as in [1, 52]");
            }
            return ends;
        });
    }

    private static Frame words(List<String> label, List<String> words) {
        return Frame.of(Stream.concat(label.stream(), words.stream()).toList());
    }

    private ScriptOption<T> withDefault(Optional<Node> fallback) {
        return new ScriptOption<>(
                fallback.map(node -> option.orElse(option.read(node))).orElseGet(option::required), encoding);
    }

    Frame frame(Options options) {
        return encoding.apply(options.get(option));
    }
}
