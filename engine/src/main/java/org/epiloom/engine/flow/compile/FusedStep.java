package org.epiloom.engine.flow.compile;

/**
 * One Runge-Kutta step with the model's rates written into each stage.
 *
 * @param resize works out what depends on the step's length alone
 * @param take moves the state on, adds to today's flows, and sets the error and the overdraft
 */
public record FusedStep(Procedure resize, Procedure take) {}
