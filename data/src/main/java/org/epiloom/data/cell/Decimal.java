package org.epiloom.data.cell;

import java.util.Locale;
import java.util.regex.Pattern;

/** The mark before a number's fraction. The other mark may group its thousands. */
public enum Decimal {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST_NUMBER = 400;

    private final char mark;
    private final Pattern plain;
    private final Pattern grouped;

    Decimal(char mark, char grouping) {
        this.mark = mark;
        String fraction = "(?:[" + mark + "]\\d*+)?";
        plain = Pattern.compile("[+-]?(?:\\d++" + fraction + "|[" + mark + "]\\d++)(?:[eE][+-]?\\d++)?");
        // Groups of three, or of two before the last as in India.
        grouped = Pattern.compile("[+-]?[1-9](?:\\d{0,2}([" + grouping + "'’\\p{Zs}])\\d{3}(?:\\1\\d{3})*+|\\d?(?:["
                + grouping + "]\\d{2})+[" + grouping + "]\\d{3})" + fraction);
    }

    /** Returns the value of text written with this mark, or NaN if it is no finite number. */
    public double parse(String text) {
        if (text.length() > LONGEST_NUMBER) {
            return Double.NaN;
        }
        String digits = FullWidth.narrow(text).replace('\u2212', '-');
        if (!plain.matcher(digits).matches()) {
            if (!grouped.matcher(digits).matches()) {
                return Double.NaN;
            }
            digits = digits.replaceAll("[^-\\d" + mark + "]", "");
        }
        double value = Double.parseDouble(digits.replace(mark, '.'));
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
