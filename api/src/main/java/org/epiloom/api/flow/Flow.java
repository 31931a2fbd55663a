package org.epiloom.api.flow;

import org.epiloom.api.option.Position;

/**
 * People moving from one compartment to another.
 *
 * @param name the flow's name
 * @param from the compartment that they leave; empty text for births
 * @param to the compartment that they enter; empty text if they leave the model
 * @param rate how fast, per day
 * @param perPerson whether the rate is for each person in {@code from}, as opposed to a total
 * @param position where the flow is declared
 */
public record Flow(String name, String from, String to, Expression rate, boolean perPerson, Position position) {}
