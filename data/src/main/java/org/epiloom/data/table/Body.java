package org.epiloom.data.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Walks the rows below a header, past comments and footnotes, and refuses rows whose cells have slipped. */
public final class Body {
    private static final int MOST_ERRORS = 10;
    private static final int MOST_FOOTNOTES = 200;
    private static final Pattern NOTE = Pattern.compile(
            "(?is)[*#†‡(\\[©].*|.*\\p{L}:.*|\\S+\\s+\\S+\\s+\\S.*|(grand )?(total\\w*|sum\\w{0,2}|gesamt)");

    private static final Pattern FIGURE = Pattern.compile("(?s)[-+.,]?\\d.*");

    /** Not a spreadsheet's #N/A, #REF! or #######, which stand where data should. */
    private static final Pattern COMMENT = Pattern.compile("(?s)#(?!#{2,}$|[A-Z/0]+[!?]?$).*");

    private final Header header;
    private final Predicate<Row> isData;
    private final Consumer<Row> reader;
    private final Problems errors = new Problems();
    private final List<Row> notes = new ArrayList<>();
    private final RowCount shortRows = new RowCount();
    private final RowCount longRows = new RowCount();
    private final RowCount unitRows = new RowCount();
    private final int firstColumn;
    private int rows;
    private int failures;

    private Body(Header header, Predicate<Row> isData, Consumer<Row> reader) {
        this.header = header;
        this.isData = isData;
        this.reader = reader;
        // A sheet's table may start at B2. In a text file, R leaves the first column without a name.
        firstColumn = header.sheet().name().isEmpty()
                ? 0
                : Math.max(0, header.row().cells().indexOf(header.names().get(0)));
    }

    /**
     * Gives the reader every row of data, and throws the first few of its refusals together.
     *
     * @param isData true for a row that is surely data; others are left out only if they end the table and read as
     *     notes
     */
    public static void read(Header header, Predicate<Row> isData, Consumer<Row> reader, Problems problems) {
        Body body = new Body(header, isData, reader);
        header.sheet().scan(body::visit);
        body.finish(problems);
    }

    private boolean visit(Row row) {
        if (row.line() <= header.row().line()) {
            return true;
        }
        if (isData.test(row)) {
            readAfterNotes(row);
        } else if (!COMMENT.matcher(row.text(firstColumn)).matches() && !repeatsHeader(row)) {
            if (readsAsNote(row) && notes.size() < MOST_FOOTNOTES) {
                notes.add(row.copy());
            } else {
                readAfterNotes(row);
            }
        }
        return failures < MOST_ERRORS;
    }

    private boolean repeatsHeader(Row row) {
        return row.cells().equals(header.row().cells());
    }

    private static boolean readsAsNote(Row row) {
        List<String> cells = filled(row);
        String first = cells.get(0);
        return hasNoFigures(row)
                || (first.chars().anyMatch(Character::isLetter)
                        && (cells.size() == 1 || NOTE.matcher(first).matches()));
    }

    private static boolean hasNoFigures(Row row) {
        return filled(row).stream().noneMatch(FIGURE.asMatchPredicate());
    }

    private static List<String> filled(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** What seemed to be footnotes are not, if data follows them. Words right below the header are its units. */
    private void readAfterNotes(Row row) {
        if (!notes.isEmpty()) {
            boolean units = rows == 0 && notes.stream().allMatch(Body::hasNoFigures);
            notes.forEach(units ? unitRows::add : this::readRow);
            notes.clear();
        }
        readRow(row);
    }

    private void readRow(Row row) {
        if (failures >= MOST_ERRORS) {
            return;
        }
        try {
            rows++;
            if (header.sheet().name().isEmpty()) {
                checkWidth(row);
            }
            reader.accept(row);
        } catch (InvalidInputException refusal) {
            failures++;
            refusal.problems().forEach(problem -> errors.error(problem.position(), problem.message()));
        }
    }

    private void checkWidth(Row row) {
        int width = header.row().size();
        if (row.size() > width) {
            if (IntStream.range(width, row.size()).anyMatch(column -> !row.isEmpty(column))) {
                throw new InvalidInputException(row.position(), tooManyCells(header));
            }
            longRows.add(row);
        } else if (row.size() < width && !header.row().isEmpty(row.size())) {
            shortRows.add(row);
        }
    }

    static String tooManyCells(Header header) {
        return "this row has more cells than the header's " + header.row().size()
                + ". A number or name that holds the separator, such as \"1,200\", must be in quotes";
    }

    private void finish(Problems problems) {
        if (failures >= MOST_ERRORS) {
            errors.error(
                    Position.of(header.sheet().file()), "the rest was not checked, after " + MOST_ERRORS + " bad rows");
        }
        // An empty extra cell is harmless in every row. In a few, it shows that their cells have moved along.
        if (failures == 0 && longRows.count() > 0 && longRows.count() < rows) {
            errors.error(longRows.first(), tooManyCells(header));
        }
        if (rows == 0) {
            errors.error(header.row().position(), "the table is empty: no rows of data follow the header");
        }
        errors.throwIfAny();
        unitRows.warn(problems, "had no figures, and counted as part of the header");
        shortRows.warn(problems, "had fewer cells than the header; the last ones were taken as missing");
        if (!notes.isEmpty()) {
            problems.warning(
                    notes.get(0).position(),
                    "the rows from here on were left out as footnotes: "
                            + Row.quote(String.join(" ", notes.get(0).cells()).strip()));
        }
    }
}
