package org.epiloom.engine.parameter;

/**
 * A parameter that belongs to one region of a joint fit.
 *
 * @param name what it is called in that region's results, such as {@code beta} for {@code beta[Ohio]}
 */
public record LocalName(String region, String name) {}
