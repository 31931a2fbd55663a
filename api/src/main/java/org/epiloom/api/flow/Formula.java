package org.epiloom.api.flow;

import org.epiloom.api.option.Position;

/**
 * A name and the expression that it stands for.
 *
 * @param name the name
 * @param expression the expression
 * @param position where it is declared
 */
public record Formula(String name, Expression expression, Position position) {}
