package org.epiloom.engine.flow.compile;

import org.epiloom.engine.flow.graph.Cells;

/**
 * One Runge-Kutta step with the model's rates written into each stage.
 *
 * @param resize works out what depends on the step's length alone
 * @param prepare works out what a step is otherwise handed by the one before it
 * @param take moves the state on, adds to today's flows, and sets the error and the overdraft
 * @param exponentials terms that each step multiplies on, which are lost once they overflow or vanish
 */
public record FusedStep(Procedure resize, Procedure prepare, Procedure take, Cells exponentials) {
    /**
     * The power to which each compartment's error is raised before they are summed. The sum is then close to the largest,
     * so that strata need no more steps than the whole, and unlike a maximum it takes no branch.
     */
    public static final int NORM = 8;
}
