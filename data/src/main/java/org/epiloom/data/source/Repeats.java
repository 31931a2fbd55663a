package org.epiloom.data.source;

import java.util.Optional;
import java.util.function.Supplier;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.data.table.Header;

/** Combines rows that share a region and date, where the source allows it. */
final class Repeats {
    private final Source source;
    private final String file;
    private int firstIncompleteLine;
    private int shortSums;
    private Optional<Problem> firstShortSum = Optional.empty();
    private Optional<Problem> firstCarried = Optional.empty();

    Repeats(Source source, Header header) {
        this.source = source;
        file = header.sheet().file();
    }

    /** Refuses a second row for the same thing, unless the source combines such rows. */
    void allow(Supplier<String> what, int firstLine, int line) {
        if (source.combine() != Combine.NEVER) {
            return;
        }
        String places = source.namesRegions() ? "" : "If they are different places, set region. ";
        throw new InvalidInputException(
                new Position(file, line, 0),
                "this row and line " + firstLine + " are both for " + what.get() + ". " + places
                        + "Set combine: sum to add such rows up, combine: same if they are copies, where to choose"
                        + " among them, or as_of if they are revisions");
    }

    /** Combines a later row's value. A sum is missing if a part is: the rest would pass for the whole. */
    double combine(double earlier, double later, int line) {
        if (source.combine() == Combine.SAME) {
            if (Double.compare(earlier, later) != 0) {
                throw new InvalidInputException(
                        new Position(file, line, 0), "an earlier row for the same region and date has another value");
            }
            return earlier;
        }
        if (Double.isNaN(earlier) != Double.isNaN(later) && firstIncompleteLine == 0) {
            firstIncompleteLine = line;
        }
        return earlier + later;
    }

    /** Returns the refusal of a revision that may give some parts of a sum, or all of them. */
    InvalidInputException unmatched(String what, int line) {
        return new InvalidInputException(
                new Position(file, line, 0),
                "this row revises the sum for " + what + ", but no column shows which of its parts stay as they were."
                        + " Give each revision a row for every part, or choose one part with where");
    }

    /** Notes a sum with fewer rows than an earlier one of its region. Many files leave out a part that has nothing to report. */
    void noteShort(Supplier<String> shortfall, int line) {
        if (source.combine() == Combine.SUM && shortSums++ == 0) {
            firstShortSum = Optional.of(new Problem(new Position(file, line, 0), shortfall.get()));
        }
    }

    /** Notes a revision that lists only some parts of a sum. In a full snapshot, that would mean that the others are gone. */
    void noteCarried(Supplier<String> what, int line) {
        firstCarried = firstCarried.or(() -> Optional.of(new Problem(new Position(file, line, 0), what.get())));
    }

    void warn(Problems problems) {
        firstCarried.ifPresent(
                first -> problems.warning(
                        first.position(),
                        "this revision of the sum for " + first.message()
                                + " lacks a part that an earlier one had. Such parts keep their earlier values. Give one that has gone a row with 0"));
        firstShortSum.ifPresent(first -> problems.warning(
                first.position(),
                "the sum for " + first.message() + " rows that an earlier date has"
                        + (shortSums > 1 ? ", and " + (shortSums - 1) + " more fall short" : "")
                        + ". A part without a row counts as 0. Give it a row with an empty value to leave a gap"));
        if (firstIncompleteLine > 0) {
            problems.warning(
                    new Position(file, firstIncompleteLine, 0),
                    "this row is part of a sum in which a value is missing. Every such sum is left as a gap");
        }
    }
}
