package org.epiloom.numerics.fitter;

import java.util.Arrays;

/**
 * The transform that lets a library's unbounded search keep to the unit cube: a share is the squared sine of an angle.
 * Unlike a logistic curve it reaches the bounds, and has no plateau beyond them on which a search could get lost.
 */
final class Angles {
    private Angles() {}

    static double[] of(double[] shares) {
        return Arrays.stream(shares).map(share -> Math.asin(Math.sqrt(share))).toArray();
    }

    static double[] toShares(double[] angles) {
        return Arrays.stream(angles).map(angle -> Math.pow(Math.sin(angle), 2)).toArray();
    }
}
