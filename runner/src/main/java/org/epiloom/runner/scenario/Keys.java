package org.epiloom.runner.scenario;

import java.util.Optional;
import java.util.function.Function;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/** Reads single keys, with the key's name in any complaint. */
final class Keys {
    private Keys() {}

    /** Returns a key's value, or nothing if it is absent or an error was recorded. */
    static <T> Optional<T> read(Node.Mapping mapping, String key, Function<Node, T> reader, Problems problems) {
        try {
            return mapping.find(key).map(reader);
        } catch (InvalidInputException refusal) {
            refusal.problems().forEach(problem -> problems.error(problem.position(), key + ": " + problem.message()));
            return Optional.empty();
        }
    }
}
