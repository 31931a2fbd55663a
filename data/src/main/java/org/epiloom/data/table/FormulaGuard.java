package org.epiloom.data.table;

/** The apostrophe that keeps a spreadsheet from running a cell's text as a formula. */
public final class FormulaGuard {
    private static final char MARK = '\'';
    private static final String FORMULA_STARTS = "=+-@" + MARK;

    private FormulaGuard() {}

    /** Returns text as it is safe to write in a cell. */
    public static String add(String text) {
        return !text.isEmpty() && startsFormula(text.charAt(0)) ? MARK + text : text;
    }

    /** Returns a cell's text as it was before {@link #add}. */
    public static String remove(String cell) {
        return cell.length() > 1 && opens(cell.charAt(0), cell.charAt(1)) ? cell.substring(1) : cell;
    }

    /** Returns whether a cell that starts with these characters is guarded. */
    static boolean opens(char first, char second) {
        return first == MARK && startsFormula(second);
    }

    private static boolean startsFormula(char first) {
        return FORMULA_STARTS.indexOf(first) >= 0;
    }
}
