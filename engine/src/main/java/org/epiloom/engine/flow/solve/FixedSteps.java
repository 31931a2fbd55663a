package org.epiloom.engine.flow.solve;

import org.epiloom.api.solve.Stepper;

/** Cuts each stretch into equal steps. */
record FixedSteps(RungeKutta method, double longest) implements Stepper {
    @Override
    public void advance(double from, double to) {
        int steps = Math.max(1, (int) Math.ceil((to - from) / longest - 1e-9));
        double step = (to - from) / steps;
        for (int i = 0; i < steps; i++) {
            method.attempt(from + i * step, i == steps - 1 ? to : from + (i + 1) * step, step, false);
        }
    }
}
