package org.epiloom.api.solve;

/** Says that a model has no curves at these parameters. A fitter tries others; outside a search, the fit fails. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Gives the cause, with the time and the compartment where there are such. */
    public SolveException(String cause) {
        super(cause, null, false, false);
    }
}
