package org.epiloom.engine.flow.declare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** What each name in a model's formulas stands for. */
final class Namespace {
    /** The kinds of named thing. */
    enum Meaning {
        SYMBOL("one of the built-in names t, N, N_group and pi"),
        COMPARTMENT("a compartment"),
        FLOW("a flow"),
        PARAMETER("a parameter"),
        SIGNAL("a signal of the data");

        private final String words;

        Meaning(String words) {
            this.words = words;
        }
    }

    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");

    private final Map<String, Meaning> meanings = new LinkedHashMap<>();
    private final Problems problems;

    Namespace(Problems problems) {
        this.problems = problems;
        Symbols.RESERVED.forEach(name -> meanings.put(name, Meaning.SYMBOL));
    }

    void declare(String name, Meaning meaning, Position position) {
        if (!NAME.matcher(name).matches()) {
            problems.error(
                    position,
                    "'" + name + "' cannot name " + meaning.words
                            + ": use letters, digits and _, and begin with a letter");
        }
        claim(name, meaning, position);
    }

    /** Like {@link #declare}, for a name that may be spelled in any way. */
    void claim(String name, Meaning meaning, Position position) {
        Meaning earlier = meanings.putIfAbsent(name, meaning);
        if (earlier != null) {
            problems.error(
                    position,
                    earlier == meaning
                            ? "'" + name + "' is declared twice as " + meaning.words
                            : "'" + name + "' names both " + earlier.words + " and " + meaning.words
                                    + ". Rename one of them");
        }
    }

    /** Adds a name unless it has a meaning already. */
    void offer(String name, Meaning meaning) {
        meanings.putIfAbsent(name, meaning);
    }

    Optional<Meaning> find(String name) {
        return name.startsWith("#") ? Optional.of(Meaning.SYMBOL) : Optional.ofNullable(meanings.get(name));
    }

    /** Returns the names that a user can write. */
    List<String> names() {
        return meanings.keySet().stream()
                .filter(name -> NAME.matcher(name).matches())
                .toList();
    }
}
