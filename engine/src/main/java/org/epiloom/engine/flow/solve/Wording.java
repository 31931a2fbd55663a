package org.epiloom.engine.flow.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a solve's messages give them. */
final class Wording {
    private Wording() {}

    static String people(double count) {
        return Math.abs(count) < 1e15
                ? new BigDecimal(count, new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(count);
    }

    static String at(double time) {
        return String.format(Locale.ROOT, "at t = %.2f days", time);
    }
}
