package org.epiloom.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;

/** Prints figures as the peers' programs do, and remembers them for ratios. */
final class FigurePrinter {
    private static final MathContext DIGITS = new MathContext(6);

    private final Map<String, Double> printed = new HashMap<>();

    void print(String name, double value) {
        printed.put(name, value);
        System.out.println(
                name + "," + new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString());
    }

    /** Prints the ratio of two earlier figures, if both were measured. */
    void printRatio(String name, String numerator, String denominator) {
        Double above = printed.get(numerator);
        Double below = printed.get(denominator);
        if (above != null && below != null) {
            print(name, above / below);
        }
    }
}
