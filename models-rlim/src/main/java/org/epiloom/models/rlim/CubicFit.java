package org.epiloom.models.rlim;

import org.epiloom.api.fit.Residuals;

/** The cubic of recoveries for one window, and the errors in cases that are left for ω to make small. */
final class CubicFit implements Residuals {
    private final Cubic recoveries;
    private final Cubic reinfectable;
    private final Window window;
    private final int[] days;

    CubicFit(Cubic recoveries, Cubic reinfectable, Window window, int[] days) {
        this.recoveries = recoveries;
        this.reinfectable = reinfectable;
        this.window = window;
        this.days = days;
    }

    Cubic recoveries() {
        return recoveries;
    }

    /** Equation 18, solved for the cases: I(t) = (ω R(t − τ) + R'(t)) / λ. */
    Cubic cases(double[] parameters) {
        return reinfectable
                .times(parameters[Rlim.OMEGA])
                .plus(recoveries.derivative())
                .times(1 / parameters[Rlim.LAMBDA]);
    }

    @Override
    public int size() {
        return days.length;
    }

    @Override
    public void evaluate(double[] parameters, double[] into) {
        Cubic cases = cases(parameters);
        for (int i = 0; i < days.length; i++) {
            into[i] = cases.at(days[i]) - window.wanted(days[i], parameters[Rlim.OMEGA]);
        }
    }
}
