package org.epiloom.engine.flow.declare;

import java.util.List;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.option.Position;

/**
 * A formula for all groups, or one for each.
 *
 * @param caption words to show in place of a formula that was generated, or empty text
 */
public record Quantity(List<Expression> formulas, Position position, String caption) {
    static Quantity of(Expression formula, Position position) {
        return new Quantity(List.of(formula), position, "");
    }
}
