package org.epiloom.api.fit;

/** Numbers whose sum of squares is to be made small. One thread uses it. */
public interface Residuals {
    /** Returns how many residuals there are. */
    int size();

    /** Writes the residuals at a point. */
    void evaluate(double[] point, double[] into);

    /**
     * Writes the exact derivatives as {@code [parameter][residual]} and returns true, or returns false where there are
     * none and a fitter has to take differences.
     */
    default boolean jacobian(double[] point, double[][] into) {
        return false;
    }
}
