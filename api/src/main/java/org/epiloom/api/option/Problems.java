package org.epiloom.api.option;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Gathers errors and warnings, so that a user hears of them all at once. For one thread. */
public final class Problems {
    private static final int MOST_NAMES_LISTED = 24;
    private static final int LONGEST_NAME_COMPARED = 80;

    private final Set<Problem> errors = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();

    /** Starts with no problems. */
    public Problems() {}

    /** Records something that stops the run. */
    public void error(Position position, String message) {
        errors.add(new Problem(position, message));
    }

    /** Records something that the user should know, but that stops nothing. */
    public void warning(Position position, String message) {
        warnings.add(new Problem(position, message));
    }

    /** Returns what the reader gives, or records why it refused. */
    public <T> Optional<T> attempt(Supplier<T> reader) {
        try {
            return Optional.of(reader.get());
        } catch (InvalidInputException refusal) {
            errors.addAll(refusal.problems());
            return Optional.empty();
        }
    }

    /** Runs a check, and records why it refused if it did. */
    public void check(Runnable check) {
        try {
            check.run();
        } catch (InvalidInputException refusal) {
            errors.addAll(refusal.problems());
        }
    }

    /** Returns the errors so far. */
    public List<Problem> errors() {
        return List.copyOf(errors);
    }

    /** Returns the warnings so far. */
    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** Throws {@link InvalidInputException} with the errors, if there are any. */
    public void throwIfAny() {
        if (!errors.isEmpty()) {
            throw new InvalidInputException(errors());
        }
    }

    /** Returns a message such as {@code unknown model 'rlmi'; did you mean 'rlim'? Known: ...}. */
    public static String unknown(String what, String given, Collection<String> known) {
        String suggestion = nearest(given, known)
                .map(name -> "; did you mean '" + name + "'?")
                .orElse(".");
        String listed = known.stream().limit(MOST_NAMES_LISTED).collect(Collectors.joining(", "));
        String rest = known.size() > MOST_NAMES_LISTED ? " and " + (known.size() - MOST_NAMES_LISTED) + " more" : "";
        return "unknown " + what + " '" + given + "'" + suggestion
                + (known.isEmpty() ? " There are none here" : " Known: " + listed + rest);
    }

    /** Returns the known name that a given one is most likely a misspelling of, if any is near. */
    public static Optional<String> nearest(String given, Collection<String> known) {
        return known.stream()
                .filter(name -> isNear(given, name))
                .min(Comparator.comparingInt((String name) -> edits(given, name))
                        .thenComparing(Comparator.naturalOrder()));
    }

    private static boolean isNear(String given, String name) {
        return given.length() <= LONGEST_NAME_COMPARED
                && name.length() <= LONGEST_NAME_COMPARED
                && edits(given, name) <= Math.min(given.length() - 1, Math.max(1, given.length() / 3));
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours, whatever the letter case. */
    private static int edits(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
