package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import org.epiloom.api.solve.FlowSystem;

/**
 * The rates' slopes, by differences, at a state in which a compartment has run dry. Its outflows then follow its inflows, which
 * the declared formulas do not show.
 */
final class GatedRates {
    private static final double DIFFERENCE = 1e-7;

    private final FlowSystem system;
    private final double time;
    private final double[] state;
    private final double[] rates;

    GatedRates(FlowSystem system, double time, double[] state) {
        this.system = system;
        this.time = time;
        this.state = Arrays.copyOf(state, system.compartments());
        rates = new double[system.flows()];
        system.rates(time, state, rates);
    }

    void slopes(double[] direction, double[] into) {
        double step = Double.POSITIVE_INFINITY;
        for (int i = 0; i < state.length; i++) {
            step = Math.min(
                    step, DIFFERENCE * Math.max(Math.abs(state[i]), 0.01 * system.unit()) / Math.abs(direction[i]));
        }
        double[] nudged = state.clone();
        for (int i = 0; i < state.length; i++) {
            nudged[i] += direction[i] == 0 ? 0 : step * direction[i];
        }
        system.rates(time, nudged, into);
        for (int flow = 0; flow < rates.length; flow++) {
            into[flow] = (into[flow] - rates[flow]) / step;
        }
    }
}
