package org.epiloom.models.auto.network;

/** Weighted sums of squares and products of pairs, about zero. */
final class Moments {
    private double xx;
    private double xy;
    private double yy;

    /** Starts both sums of squares from a value that draws the estimates towards 0. */
    Moments(double prior) {
        xx = prior;
        yy = prior;
    }

    void add(double x, double y, double weight) {
        xx += weight * x * x;
        xy += weight * x * y;
        yy += weight * y * y;
    }

    /** Returns the slope of y on x. */
    double slope() {
        return xy / xx;
    }

    double correlation() {
        return xy / Math.sqrt(xx * yy);
    }
}
