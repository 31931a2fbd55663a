package org.epiloom.numerics.integrator;

import java.util.Locale;
import java.util.function.Function;
import org.epiloom.api.option.Option;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.solve.Stepper;

/** An integrator that moves whole people at random. A delay has no meaning for one person's events, so it has none. */
record Stochastic(int replicates, Function<FlowSystem, Stepper> steppers) implements Integrator {
    static final Option<Integer> REPLICATES = Option.integer(
                    "replicates", "How many seeded runs make up the mean curves and their bands.", 1, 1_000_000)
            .orElse(200);

    @Override
    public Stepper stepper(FlowSystem system) {
        return steppers.apply(system);
    }

    @Override
    public boolean handlesDelays() {
        return false;
    }

    /** Writes the expected events per day on each flow, which are none where there is nobody to take it. */
    static void eventRates(FlowSystem system, double time, double[] state, double[] into) {
        system.rates(time, state, into);
        check(system, time, state, into);
    }

    static boolean isRate(double rate) {
        return rate >= 0 && rate < Double.POSITIVE_INFINITY;
    }

    /** Clears the rates of flows that nobody can take, and throws if another is negative or not finite. */
    static void check(FlowSystem system, double time, double[] state, double[] into) {
        for (int flow = 0; flow < into.length; flow++) {
            int from = system.from(flow);
            if (from != FlowSystem.OUTSIDE && state[from] < 1) {
                into[flow] = 0;
            } else if (!isRate(into[flow])) {
                throw new SolveException(String.format(
                        Locale.ROOT,
                        "at t = %.2f, %s has the rate %.4g, which no random event can have",
                        time,
                        FlowEndpoints.describe(system, flow),
                        into[flow]));
            }
        }
    }
}
