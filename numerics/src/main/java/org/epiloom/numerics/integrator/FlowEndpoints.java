package org.epiloom.numerics.integrator;

import java.util.stream.IntStream;
import org.epiloom.api.solve.FlowSystem;

/** Which compartments a system's flows join. */
final class FlowEndpoints {
    private final int[] from;
    private final int[] to;

    FlowEndpoints(FlowSystem system) {
        from = IntStream.range(0, system.flows()).map(system::from).toArray();
        to = IntStream.range(0, system.flows()).map(system::to).toArray();
    }

    /** Moves so many people along one flow. */
    void move(int flow, double people, double[] state) {
        if (from[flow] != FlowSystem.OUTSIDE) {
            state[from[flow]] -= people;
        }
        if (to[flow] != FlowSystem.OUTSIDE) {
            state[to[flow]] += people;
        }
    }

    /** Moves people along every flow. */
    void move(double[] people, double[] state) {
        for (int flow = 0; flow < from.length; flow++) {
            move(flow, people[flow], state);
        }
    }

    /** Names a flow by its ends, for messages. */
    static String describe(FlowSystem system, int flow) {
        return "the flow" + (system.from(flow) == FlowSystem.OUTSIDE ? "" : " from " + system.name(system.from(flow)))
                + (system.to(flow) == FlowSystem.OUTSIDE ? "" : " to " + system.name(system.to(flow)));
    }
}
