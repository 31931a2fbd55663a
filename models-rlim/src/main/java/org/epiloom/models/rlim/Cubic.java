package org.epiloom.models.rlim;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * The polynomial a t³ + b t² + c t + d.
 *
 * @param a the coefficient of t³
 * @param b the coefficient of t²
 * @param c the coefficient of t
 * @param d the value at t = 0
 */
record Cubic(double a, double b, double c, double d) {
    /** The fewest days that determine a cubic. */
    static final int LEAST_DAYS = 4;

    /** Fits by least squares to the values of days 0, 1, ..., leaving out any NaN, if enough remain. */
    static Optional<Cubic> fit(double[] values) {
        int[] days = IntStream.range(0, values.length)
                .filter(t -> !Double.isNaN(values[t]))
                .toArray();
        if (days.length < LEAST_DAYS) {
            return Optional.empty();
        }
        // Powers of the distance from the middle day are far less alike than powers of t.
        double middle = days[days.length / 2];
        double[][] powers = Arrays.stream(days)
                .mapToDouble(t -> t - middle)
                .mapToObj(x -> new double[] {x * x * x, x * x, x, 1})
                .toArray(double[][]::new);
        double[] seen = Arrays.stream(days).mapToDouble(t -> values[t]).toArray();
        double[] k = new QRDecomposition(new Array2DRowRealMatrix(powers, false))
                .getSolver()
                .solve(new ArrayRealVector(seen, false))
                .toArray();
        return Optional.of(new Cubic(k[0], k[1], k[2], k[3]).delayed(middle));
    }

    double at(double t) {
        return ((a * t + b) * t + c) * t + d;
    }

    Cubic derivative() {
        return new Cubic(0, 3 * a, 2 * b, c);
    }

    /** Returns the cubic whose value at t is this one's at t − days. */
    Cubic delayed(double days) {
        return new Cubic(a, b - 3 * a * days, derivative().at(-days), at(-days));
    }

    Cubic times(double factor) {
        return new Cubic(factor * a, factor * b, factor * c, factor * d);
    }

    Cubic plus(Cubic other) {
        return new Cubic(a + other.a, b + other.b, c + other.c, d + other.d);
    }
}
