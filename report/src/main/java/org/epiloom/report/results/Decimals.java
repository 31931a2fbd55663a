package org.epiloom.report.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Writes numbers to 10 significant digits, the same in every locale. */
final class Decimals {
    private static final MathContext DIGITS = new MathContext(10);
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(15).toArray();
    private static final double SMALLEST_PLAIN = 1e-4;
    private static final double LARGEST_PLAIN = 1e15;

    private Decimals() {}

    /** Returns a finite number without trailing zeros, and with an exponent only if it is very small or large. */
    static String format(double value) {
        double size = Math.abs(value);
        if (size >= SMALLEST_PLAIN && size < 1e10) {
            return value < 0 ? "-" + plain(size) : plain(size);
        }
        if (size == 0) {
            return "0";
        }
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        return size >= 1 && size < LARGEST_PLAIN ? rounded.toPlainString() : rounded.toString();
    }

    /** A large run writes tens of millions of numbers, so the usual ones are rounded in a long. */
    private static String plain(double size) {
        int decimals = 0;
        while (size * POWERS[decimals] < 1e9) {
            decimals++;
        }
        long digits = Math.round(size * POWERS[decimals]);
        while (decimals > 0 && digits % 10 == 0) {
            digits /= 10;
            decimals--;
        }
        return BigDecimal.valueOf(digits, decimals).toPlainString();
    }
}
