package org.epiloom.engine.flow.declare;

import java.util.List;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.option.Position;
import org.epiloom.engine.flow.strata.Strata;

/**
 * One formula for all strata, or one for each level of an axis.
 *
 * @param axis the shape of that axis, or {@link Strata#SCALAR}
 * @param caption words to show in place of a formula that was generated, or empty text
 */
public record Quantity(List<Expression> formulas, int axis, Position position, String caption) {
    static Quantity of(Expression formula, Position position) {
        return new Quantity(List.of(formula), Strata.SCALAR, position, "");
    }
}
