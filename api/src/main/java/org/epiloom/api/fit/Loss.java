package org.epiloom.api.fit;

import java.util.List;
import java.util.Optional;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.option.Node;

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

    /**
     * Returns what the loss says of the reports of a signal whose model says nothing: their distribution, delay and
     * weekdays. Its formulas are plain numbers. Without a distribution, the loss cannot serve a filter.
     */
    default ObservationModel observationModel() {
        return ObservationModel.NONE;
    }

    /**
     * Asks for the spread of the {@link #observationModel()}'s distribution to be fitted, once for each signal. The value
     * is the YAML of any fitted parameter, such as {@code {start: 10, bounds: [0.1, 1000]}}, with a {@code prior} if there
     * is one. A loss usually hands on the value of one of its own options, so that a mistake in it is reported with the
     * scenario's file and line. By default the spread is not fitted.
     */
    default Optional<Node> fittedSpread() {
        return Optional.empty();
    }

    /** A loss bound to one signal's observations. One thread uses it. */
    @FunctionalInterface
    interface Comparison {
        /** Writes a residual for each observation, starting at an offset. This is the hot path of a fit. */
        void residuals(double[] predicted, double[] into, int offset);

        /**
         * Writes the derivative of each residual by its own prediction and returns true, or returns false if a fitter
         * has to take differences.
         */
        default boolean slopes(double[] predicted, double[] into) {
            return false;
        }

        /** Returns the spread of the loss's distribution for these observations, or NaN if it is unknown. */
        default double spread() {
            return Double.NaN;
        }

        /** Returns the log-likelihood, up to a constant, from the sum of this comparison's squared residuals. */
        default double logLikelihood(double sumOfSquares) {
            return -0.5 * sumOfSquares;
        }
    }
}
