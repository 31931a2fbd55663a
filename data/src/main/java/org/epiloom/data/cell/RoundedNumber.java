package org.epiloom.data.cell;

import java.util.Locale;

/** A number as a reader is shown it. */
public final class RoundedNumber {
    private RoundedNumber() {}

    /** Three significant digits, and whole numbers in full up to ten million. */
    public static String of(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : "infinite";
        }
        return String.format(Locale.ROOT, value == 0 || (size >= 99.95 && size < 1e7) ? "%.0f" : "%.3g", value);
    }
}
