package org.epiloom.runner.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Turns SnakeYAML's nodes into ours, with aliases and merge keys written out. */
final class YamlTree {
    static final int DEEPEST = 50;
    static final int MOST_ALIASES = 100;
    static final String TOO_DEEP = "the scenario is nested deeper than the limit of " + DEEPEST + " levels";
    static final String TOO_MANY_ALIASES = "the scenario has more than the limit of " + MOST_ALIASES + " aliases";

    /** A few aliases of aliases can stand for billions of values. A file within the size limit has fewer than these. */
    private static final int MOST_VALUES = 1 << 20;

    private final String file;
    private final Problems problems;
    private int depth;
    private int values;

    YamlTree(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    static Position position(String file, Mark mark) {
        // A flag has no lines to point to.
        return file.equals(Overrides.SOURCE)
                ? Position.of(file)
                : new Position(file, mark.getLine() + 1, mark.getColumn() + 1);
    }

    Node convert(org.yaml.snakeyaml.nodes.Node node) {
        Position position = position(file, node.getStartMark());
        if (depth > DEEPEST || ++values > MOST_VALUES) {
            throw new InvalidInputException(
                    position,
                    depth > DEEPEST
                            ? TOO_DEEP
                            : "with its aliases written out, the scenario is larger than the limit of 1 MB");
        }
        if (node instanceof ScalarNode scalar) {
            return new Node.Text(scalar.getValue(), position);
        }
        depth++;
        Node converted = node instanceof SequenceNode list
                ? new Node.Sequence(list.getValue().stream().map(this::convert).toList(), position)
                : mapping((MappingNode) node, position);
        depth--;
        return converted;
    }

    private Node.Mapping mapping(MappingNode node, Position position) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple pair : node.getValue()) {
            Node key = convert(pair.getKeyNode());
            Node value = convert(pair.getValueNode());
            if (pair.getKeyNode().getTag().equals(Tag.MERGE)) {
                merged.addAll(value.asList());
                continue;
            }
            Node.Entry earlier = entries.putIfAbsent(key.asText(), new Node.Entry(key.asText(), key.position(), value));
            if (earlier != null) {
                problems.error(
                        key.position(),
                        "the key '" + key.asText() + "' is repeated: it is also on line "
                                + earlier.position().line());
            }
        }
        merged.forEach(
                source -> source.asMapping().entries().forEach(entry -> entries.putIfAbsent(entry.key(), entry)));
        return new Node.Mapping(List.copyOf(entries.values()), position);
    }
}
