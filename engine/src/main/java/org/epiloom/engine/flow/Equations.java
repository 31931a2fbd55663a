package org.epiloom.engine.flow;

import java.util.List;

/**
 * A flow model as a reader sees it, in {@code describe} and in the report.
 *
 * @param lines the differential equations, then the definitions and the observations, as plain text
 */
public record Equations(List<String> compartments, List<Arrow> arrows, List<String> lines) {
    /**
     * One flow of the diagram.
     *
     * @param from a compartment, or empty text for births
     * @param to a compartment, or empty text for those who leave the model
     * @param rate the people who take it each day, as a formula
     */
    public record Arrow(String name, String from, String to, String rate) {}
}
