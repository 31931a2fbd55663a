package org.epiloom.models.standard.learning;

/** A linear model of the median, fitted by reweighted ridge regression. */
final class MedianRegression {
    /** Errors below this are treated as squared errors, which keeps the weights finite. */
    private static final double SMALL_ERROR = 0.1;

    private static final int ROUNDS = 4;

    private MedianRegression() {}

    static double[] fit(double[][] inputs, double[] outcomes, double[] weights, double[] penalties) {
        double[] coefficients = new double[penalties.length];
        double[] reweighted = new double[weights.length];
        for (int round = 0; round < ROUNDS; round++) {
            for (int row = 0; row < weights.length; row++) {
                double error = outcomes[row] - Ridge.predict(coefficients, inputs[row]);
                reweighted[row] = weights[row] / Math.max(SMALL_ERROR, Math.abs(error));
            }
            coefficients = Ridge.solve(inputs, outcomes, reweighted, penalties);
        }
        return coefficients;
    }
}
