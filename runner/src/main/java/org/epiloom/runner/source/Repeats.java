package org.epiloom.runner.source;

import java.util.function.Supplier;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.runner.table.Header;

/** Combines rows that share a region and date, where the source allows it. */
final class Repeats {
    private final Source source;
    private final String file;
    private int firstIncompleteLine;

    Repeats(Source source, Header header) {
        this.source = source;
        file = header.sheet().file();
    }

    /** Refuses a second row for the same thing, unless the source combines such rows. */
    void allow(Supplier<String> what, int firstLine, int line) {
        if (source.combine() != Combine.NEVER) {
            return;
        }
        String places = source.keys().find("region").isEmpty() ? "If they are different places, set region. " : "";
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

    void warn(Problems problems) {
        if (firstIncompleteLine > 0) {
            problems.warning(
                    new Position(file, firstIncompleteLine, 0),
                    "this row is part of a sum in which a value is missing. Every such sum is left as a gap");
        }
    }
}
