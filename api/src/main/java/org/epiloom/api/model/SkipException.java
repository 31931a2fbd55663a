package org.epiloom.api.model;

/** Says that a model cannot be applied to this history. The fit is recorded as skipped and the run goes on. */
public final class SkipException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Gives the reason, such as "needs recoveries on at least 4 days". */
    public SkipException(String reason) {
        super(reason, null, false, false);
    }
}
