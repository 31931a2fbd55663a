package org.epiloom.api.fit;

/**
 * Where a search ended.
 *
 * @param point the parameters' values
 * @param loss the loss there
 * @param converged false if the search stopped early, as when its budget ran out
 * @param message why it stopped early, or empty
 */
public record Optimum(double[] point, double loss, boolean converged, String message) {}
