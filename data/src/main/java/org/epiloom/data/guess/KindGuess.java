package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.data.guess.Choice.Answer;
import org.epiloom.data.guess.Choice.Assignment;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.engine.study.Dataset;

/**
 * Tells running totals from counts and levels, by how the numbers move and by their names.
 *
 * @param asWritten the data with every signal of no known kind read as a level, which changes no number
 */
record KindGuess(Dataset asWritten, GuessedKeys keys, List<String> sharedMeasures) {
    /** Counts rise this many times in a row only in an outbreak's first weeks. */
    private static final int TELLING_RISES = 10;

    /** Counts rise fewer times than this by chance. */
    private static final int DOUBTFUL_RISES = 5;

    private static final int RISES_PER_CORRECTION = 10;

    /** Gives each signal a kind. One whose numbers leave a doubt follows the table's other signals if it can. */
    void complete() {
        List<Node.Entry> open = keys.under("signals").entries().stream()
                .filter(signal -> signal.value().asMapping().find("kind").isEmpty())
                .toList();
        for (Node.Entry signal : open) {
            kind(signal).ifPresent(kind -> set(signal, kind));
        }
        for (Node.Entry signal : open) {
            if (keys.under("signals").get(signal.key()).asMapping().find("kind").isEmpty()) {
                set(signal, followingOthers(signal));
            }
        }
    }

    private void set(Node.Entry signal, String kind) {
        keys.add("signals", signal.key(), signal.value().asMapping().with("kind", kind));
    }

    private Optional<String> kind(Node.Entry signal) {
        List<String> words = words(signal);
        Moves moves = moves(signal.key());
        boolean saysNew = words.stream().anyMatch(Vocabulary.NEW::isIn);
        boolean saysCumulative = words.stream().anyMatch(Vocabulary.CUMULATIVE::isIn);
        boolean isStandard =
                Vocabulary.signal(signal.key()).isPresent() && !signal.key().contains("_");
        if (signal.key().equals("active")
                || words.stream().anyMatch(ColumnRoles::isRate)
                || (!isStandard
                        && !saysNew
                        && !saysCumulative
                        && (moves.fractions() || words.stream().anyMatch(Vocabulary.LEVEL::isIn)))) {
            return Optional.of("current");
        }
        if (saysCumulative) {
            return moves.falls() <= moves.rises() / 3 ? Optional.of("cumulative") : Optional.empty();
        }
        if (saysNew || moves.falls() * RISES_PER_CORRECTION > moves.rises()) {
            return Optional.of("new");
        }
        // A total is corrected once, but counts go on falling after their peak, and may be 0 between cases.
        boolean likeTotal = moves.fallsTwice() * TELLING_RISES * RISES_PER_CORRECTION <= moves.rises()
                && moves.zeros() * RISES_PER_CORRECTION <= moves.rises();
        if (likeTotal
                && (moves.rises() >= TELLING_RISES
                        || (moves.rises() > 0 && words.stream().anyMatch(Vocabulary.TOTAL::isIn)))) {
            return Optional.of("cumulative");
        }
        return moves.zeros() > 0 && moves.rises() < TELLING_RISES ? Optional.of("new") : Optional.empty();
    }

    private String followingOthers(Node.Entry signal) {
        List<String> kinds = keys.under("signals").entries().stream()
                .flatMap(other -> other.value().asMapping().find("kind").stream())
                .map(Node::asText)
                .filter(kind -> !kind.equals("current"))
                .distinct()
                .toList();
        Moves moves = moves(signal.key());
        boolean saysCumulative = words(signal).stream().anyMatch(Vocabulary.CUMULATIVE::isIn);
        if (kinds.equals(List.of("cumulative")) && moves.falls() * RISES_PER_CORRECTION <= moves.rises()) {
            return "cumulative";
        }
        if (!saysCumulative && moves.rises() < DOUBTFUL_RISES && moves.ties() < TELLING_RISES) {
            return "new";
        }
        if (!saysCumulative && (moves.rises() == 0 || kinds.equals(List.of("new")))) {
            return "new";
        }
        double[] values = series(signal.key()).findFirst().orElseThrow();
        return ask(signal.key(), values);
    }

    private String ask(String signal, double[] values) {
        Stream<String> differences =
                IntStream.range(1, values.length).mapToObj(i -> GuessedKeys.number(values[i] - values[i - 1]));
        throw keys.ask(
                "Is " + signal + " a count for each period, or a running total?",
                List.of(
                        answer(
                                signal,
                                "new",
                                "counts: "
                                        + GuessedKeys.firstValues(
                                                Arrays.stream(values).mapToObj(GuessedKeys::number))),
                        answer(
                                signal,
                                "cumulative",
                                "running totals, so that the counts are " + GuessedKeys.firstValues(differences))));
    }

    /** Signals that are complete are taken for all that the user wants, so the answer keeps the guessed ones too. */
    private Answer answer(String signal, String kind, String label) {
        List<Assignment> assignments = new ArrayList<>();
        assignments.add(Assignment.ofSignal(signal, "kind", keys.text(kind)));
        Node.Mapping after = new Assignment(List.of("signals", signal, "kind"), keys.text(kind)).applyTo(keys.given());
        if (SignalGuess.areGiven(after)) {
            for (Node.Entry other : keys.under("signals").entries()) {
                other.value().asMapping().without(List.of("kind")).entries().stream()
                        .filter(key -> after.get("signals")
                                .asMapping()
                                .find(other.key())
                                .isEmpty())
                        .forEach(key -> assignments.add(Assignment.ofSignal(other.key(), key.key(), key.value())));
            }
        }
        return new Answer(label, assignments);
    }

    /** Returns the names that describe a signal. Those of places say nothing, unless all share the words. */
    private List<String> words(Node.Entry signal) {
        Node.Mapping own = signal.value().asMapping();
        List<String> words = new ArrayList<>(sharedMeasures);
        own.find("where").ifPresent(where -> where.asMapping().entries().forEach(condition -> condition
                .value()
                .asList()
                .forEach(value -> words.add(value instanceof Node.Text text ? text.text() : ""))));
        Node column = own.find("column").orElse(Node.Mapping.EMPTY);
        if (column instanceof Node.Text name) {
            words.add(name.text());
        } else if (column instanceof Node.Mapping places && !places.entries().isEmpty()) {
            Node.Entry first = places.entries().get(0);
            words.add(first.value().asText().replace(first.key(), ""));
        }
        return words;
    }

    private Stream<double[]> series(String signal) {
        return asWritten.regions().stream()
                .flatMap(region -> asWritten.latest(region).signals().entrySet().stream())
                .filter(own -> own.getKey().equals(signal) || own.getKey().startsWith(signal + "["))
                .map(own -> Arrays.stream(own.getValue().values())
                        .filter(Double::isFinite)
                        .toArray());
    }

    private Moves moves(String signal) {
        return series(signal).map(Moves::of).reduce(new Moves(0, 0, 0, 0, 0, false), Moves::plus);
    }

    /**
     * How the values above 0 follow one another.
     *
     * @param zeros how often a 0 follows a value above it
     * @param fallsTwice how often a fall follows a fall
     */
    private record Moves(long rises, long falls, long ties, long zeros, long fallsTwice, boolean fractions) {
        static Moves of(double[] all) {
            double[] values = Arrays.stream(all).filter(value -> value != 0).toArray();
            int[] signs = IntStream.range(1, values.length)
                    .map(i -> Double.compare(values[i], values[i - 1]))
                    .toArray();
            return new Moves(
                    Arrays.stream(signs).filter(sign -> sign > 0).count(),
                    Arrays.stream(signs).filter(sign -> sign < 0).count(),
                    Arrays.stream(signs).filter(sign -> sign == 0).count(),
                    IntStream.range(1, all.length)
                            .filter(i -> all[i] == 0 && all[i - 1] > 0)
                            .count(),
                    IntStream.range(1, signs.length)
                            .filter(i -> signs[i] < 0 && signs[i - 1] < 0)
                            .count(),
                    Arrays.stream(values).anyMatch(value -> value % 1 != 0));
        }

        Moves plus(Moves other) {
            return new Moves(
                    rises + other.rises,
                    falls + other.falls,
                    ties + other.ties,
                    zeros + other.zeros,
                    fallsTwice + other.fallsTwice,
                    fractions || other.fractions);
        }
    }
}
