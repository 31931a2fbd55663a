package org.epiloom.engine.fit;

import java.util.Arrays;
import org.epiloom.api.fit.Loss;

/** Observations under a loss, which knows its likelihood only as a function of the sum of its squared residuals. */
final class LossLikelihood extends SeriesLikelihood {
    final Loss.Comparison comparison;

    private final double[] plain;
    private double weight = 1;

    LossLikelihood(ObservedSeries observed, Loss.Comparison comparison) {
        super(observed);
        this.comparison = comparison;
        plain = new double[observed.size()];
    }

    /** Scales the residuals so that they weigh against priors and other signals as the likelihood does at this point. */
    void reweigh() {
        weight = Math.sqrt(-2 * bySquares(squares()));
    }

    @Override
    void residuals(double[] into, int offset) {
        comparison.residuals(means, into, offset);
        for (int i = 0; weight != 1 && i < means.length; i++) {
            into[offset + i] *= weight;
        }
    }

    @Override
    boolean differentiateResiduals() {
        boolean known = comparison.slopes(means, byMean);
        for (int i = 0; i < means.length; i++) {
            byMean[i] *= weight;
        }
        return known;
    }

    @Override
    double logLikelihood(boolean differentiate) {
        double squares = squares();
        if (differentiate) {
            double outer = comparison.slopes(means, byMean) ? 2 * bySquares(squares) : Double.NaN;
            for (int i = 0; i < means.length; i++) {
                byMean[i] *= outer * plain[i];
            }
        }
        return comparison.logLikelihood(squares);
    }

    @Override
    double saturated() {
        Arrays.fill(byMean, 0);
        return 0;
    }

    private double squares() {
        comparison.residuals(means, plain, 0);
        double squares = 0;
        for (double residual : plain) {
            squares += residual * residual;
        }
        return squares;
    }

    /** A perfect fit would have an infinite weight, and so counts as one that is off in the ninth digit. */
    private double bySquares(double sum) {
        double squares = Math.max(sum, 1e-18 * means.length);
        return (comparison.logLikelihood(squares * (1 + 1e-5)) - comparison.logLikelihood(squares * (1 - 1e-5)))
                / (2e-5 * squares);
    }
}
