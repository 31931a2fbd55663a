package org.epiloom.runner.source;

import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.runner.table.Header;

/** Adds up rows that share a region and date, where the source allows it. */
final class Sums {
    private final Source source;
    private final String file;
    private int incomplete;
    private int firstIncompleteLine;

    Sums(Source source, Header header) {
        this.source = source;
        file = header.sheet().file();
    }

    /** Refuses a second row for the same thing, unless rows are to be added up. */
    void allow(String what, int firstLine, int line) {
        if (source.sums()) {
            return;
        }
        String region = source.keys().find("region").isEmpty() ? "If they are different places, set region. " : "";
        throw new InvalidInputException(
                new Position(file, line, 0),
                "this row and line " + firstLine + " are both for " + what + ". " + region
                        + "To add such rows up, set combine: sum; to choose among them, set where; if they are revisions, set as_of");
    }

    /** Returns a sum, which is missing if a part is: the rest would pass for the whole. */
    double add(double sum, double part, int line) {
        if (Double.isNaN(sum) != Double.isNaN(part) && incomplete++ == 0) {
            firstIncompleteLine = line;
        }
        return sum + part;
    }

    void warn(Problems problems) {
        if (incomplete > 0) {
            problems.warning(
                    new Position(file, firstIncompleteLine, 0),
                    "this row is part of a sum in which a value is missing. Every such sum is left as a gap");
        }
    }
}
