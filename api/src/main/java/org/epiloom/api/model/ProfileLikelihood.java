package org.epiloom.api.model;

import java.util.List;

/**
 * The highest log-likelihood that can be reached while one quantity is held at each of some values.
 *
 * @param values the values at which it was held, ascending
 * @param logLikelihoods the highest log-likelihood at each, less the highest of all
 */
public record ProfileLikelihood(List<Double> values, List<Double> logLikelihoods) {
    /** Copies the lists and checks their lengths. */
    public ProfileLikelihood {
        values = List.copyOf(values);
        logLikelihoods = List.copyOf(logLikelihoods);
        if (values.size() != logLikelihoods.size()) {
            throw new IllegalArgumentException("each value of a profile needs a log-likelihood");
        }
    }
}
