package org.epiloom.engine.study;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/**
 * Which periods before an origin a model is fitted to: the last so many, those from a date on, or else all.
 *
 * @param to the end of training, which is the run's one origin
 */
public record Training(OptionalInt last, Optional<LocalDate> from, Optional<LocalDate> to) {
    public static final List<String> KEYS = List.of("last", "from", "to");
    public static final Training ALL = new Training(OptionalInt.empty(), Optional.empty(), Optional.empty());

    private static final int LONGEST = 1_000_000;

    public static Training read(Node given) {
        if (given instanceof Node.Text word && word.text().equals("all")) {
            return ALL;
        }
        if (!(given instanceof Node.Mapping mapping)) {
            throw new InvalidInputException(
                    given.position(), "train is {last: 60}, {from: 2020-11-16, to: 2021-01-14} or all");
        }
        Problems problems = new Problems();
        mapping.allowOnly(KEYS, problems);
        Optional<Integer> last =
                mapping.find("last").flatMap(node -> problems.attempt(() -> node.asInteger(1, LONGEST)));
        Optional<LocalDate> from = mapping.find("from").flatMap(node -> problems.attempt(node::asDate));
        Optional<LocalDate> to = mapping.find("to").flatMap(node -> problems.attempt(node::asDate));
        if (last.isPresent() && from.isPresent()) {
            problems.error(given.position(), "train takes either 'last' or 'from', not both");
        }
        if (from.isPresent() && to.isPresent() && from.get().isAfter(to.get())) {
            problems.error(given.position(), "training starts on " + from.get() + ", after it ends on " + to.get());
        }
        problems.throwIfAny();
        return new Training(last.map(OptionalInt::of).orElse(OptionalInt.empty()), from, to);
    }

    /** Returns the number of training periods at an origin. It is 0 or less if the origin is too early. */
    public int size(Dataset data, LocalDate origin) {
        LocalDate first = from.filter(date -> date.isAfter(data.firstDate())).orElse(data.firstDate());
        return Math.min(data.period().between(first, origin) + 1, last.orElse(Integer.MAX_VALUE));
    }
}
