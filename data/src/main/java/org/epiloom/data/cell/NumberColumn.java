package org.epiloom.data.cell;

import java.util.EnumMap;
import java.util.Map;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.table.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column's numbers. A cell such as {@code 1.200} can be read two ways, so it is first read with a decimal
 * point, and the column is read again if its other cells prove that wrong.
 */
public final class NumberColumn {
    private final Spelling spelling;
    private final boolean commaSeparated;
    private final Map<Decimal, Node.Text> proofs = new EnumMap<>(Decimal.class);
    private Decimal assumed;
    private Node.@Nullable Text doubtful;
    private @Nullable Position merged;
    private boolean sawWhole;
    private boolean sawPointBeforeZero;

    public NumberColumn(Spelling spelling, boolean commaSeparated) {
        this.spelling = spelling;
        this.commaSeparated = commaSeparated;
        assumed = spelling.decimal().orElse(Decimal.POINT);
    }

    /** Returns whether text is a number with either decimal mark. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(Decimal.POINT.parse(text)) || !Double.isNaN(Decimal.COMMA.parse(text));
    }

    /** Returns a cell's value, or NaN if it is missing. */
    public double read(Row row, int column) {
        if (row.isMerged(column)) {
            merged = merged == null ? row.position(column) : merged;
            return Double.NaN;
        }
        long digits = row.digits(column);
        if (digits >= 0 && spelling.missing().isEmpty()) {
            sawWhole |= digits > 0;
            return (double) digits;
        }
        String text = row.text(column);
        if (spelling.isMissing(text)) {
            return Double.NaN;
        }
        double stored = row.isStoredNumber(column) ? Decimal.POINT.parse(text) : Double.NaN;
        return Double.isNaN(stored) ? read(new Node.Text(text, row.position(column))) : stored;
    }

    double read(Node.Text cell) {
        double withPoint = Decimal.POINT.parse(cell.text());
        double withComma = Decimal.COMMA.parse(cell.text());
        if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
            throw new InvalidInputException(cell.position(), notANumber(cell.text()));
        }
        if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
            prove(Double.isNaN(withComma) ? Decimal.POINT : Decimal.COMMA, cell);
            return Double.isNaN(withComma) ? withPoint : withComma;
        }
        if (withPoint != withComma) {
            doubtful = doubtful == null ? cell : doubtful;
            sawPointBeforeZero |= cell.text().contains(".") && cell.text().endsWith("0");
        }
        return assumed == Decimal.POINT ? withPoint : withComma;
    }

    private static String notANumber(String text) {
        return text.startsWith("=")
                ? "the formula " + Row.quote(text) + " has no stored result. Open the file in a spreadsheet and save it"
                : "expected a number, but found " + Row.quote(text)
                        + ". Correct the cell, or if it means that there is no value, list it under the source's key 'missing'";
    }

    private void prove(Decimal mark, Node.Text cell) {
        String found = Row.quote(cell.text()) + " is a number only with a decimal " + mark.word();
        if (spelling.decimal().isPresent() && mark != assumed) {
            throw new InvalidInputException(
                    cell.position(), found + ", but the scenario says decimal: " + assumed.word());
        }
        Node.Text contrary = proofs.get(mark == Decimal.POINT ? Decimal.COMMA : Decimal.POINT);
        if (contrary != null) {
            throw new InvalidInputException(
                    cell.position(),
                    found + ", but " + Row.quote(contrary.text()) + " on line "
                            + contrary.position().line() + " has the other mark. Write the column one way");
        }
        proofs.putIfAbsent(mark, cell);
    }

    /** Warns of a number that stands in a merged cell, where it may be the sum of all that the cell covers. */
    public void warnOfMerges(Problems problems) {
        if (merged != null) {
            problems.warning(
                    merged,
                    "this cell is merged with the one before. The number is read for the first cell alone, and the"
                            + " others are gaps. If it is their sum, split it or delete it");
        }
    }

    /** Decides the column's decimal mark after its last cell, and returns whether it must be read again. */
    public boolean settle() {
        if (doubtful == null || spelling.decimal().isPresent() || proofs.containsKey(assumed)) {
            return false;
        }
        if (!proofs.isEmpty()) {
            assumed = Decimal.COMMA;
            return true;
        }
        // Whatever writes 1.2 as 1.200 writes 990 as 990.000, so the two together suggest thousands.
        if (commaSeparated && !(sawWhole && sawPointBeforeZero)) {
            return false;
        }
        throw new InvalidInputException(
                doubtful.position(),
                Row.quote(doubtful.text()) + " is " + plain(Decimal.POINT.parse(doubtful.text()))
                        + " with a decimal point and "
                        + plain(Decimal.COMMA.parse(doubtful.text()))
                        + " with a decimal comma, and no cell of the column shows"
                        + " which is meant. Set decimal: point or decimal: comma");
    }

    private static String plain(double value) {
        return java.math.BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
