package org.epiloom.api.fit;

import java.util.List;

/**
 * How a model's curves are compared with observations. Every loss is a sum of squared residuals (for a likelihood, the
 * deviance residuals), so that any fitter can minimise it.
 */
@FunctionalInterface
public interface Loss {
    /** Prepares the comparison with one signal's observations in one region. None is missing, and no count is negative. */
    Comparison against(double[] observed);

    /**
     * Prepares the comparisons with one signal's observations in each region of a fit, which are several for a joint
     * model. By default each is prepared alone.
     */
    default List<Comparison> againstAll(List<double[]> observed) {
        return observed.stream().map(this::against).toList();
    }

    /** Returns the signals to compare. None means every signal that is both emitted and observed. */
    default List<String> signals() {
        return List.of();
    }

    /** Returns whether counts are compared as running totals. */
    default boolean comparesTotals() {
        return false;
    }

    /** A loss bound to one signal's observations. One thread uses it. */
    @FunctionalInterface
    interface Comparison {
        /** Writes a residual for each observation, starting at an offset. This is the hot path of a fit. */
        void residuals(double[] predicted, double[] into, int offset);

        /** Returns the log-likelihood, up to a constant, from the sum of this comparison's squared residuals. */
        default double logLikelihood(double sumOfSquares) {
            return -0.5 * sumOfSquares;
        }
    }
}
