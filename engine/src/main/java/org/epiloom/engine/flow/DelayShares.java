package org.epiloom.engine.flow;

import java.util.Arrays;
import org.epiloom.api.observation.ReportingDelay;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.observation.DelayDistribution;
import org.epiloom.engine.observation.ObservationPlan;

/** One observation's reporting delay at a simulation's current parameters. It is worked out again only when they change it. */
final class DelayShares {
    private final double[] memory;
    private final Cells cells;
    private final ReportingDelay.Form form;
    private double[] arguments = {};
    private double[] shares;

    DelayShares(Simulation simulation, Observation observation, ObservationPlan plan) {
        memory = simulation.memory;
        cells = simulation.program.delayArguments(observation.signal());
        form = observation.model().delay().form();
        shares = plan.of(observation.signal()).lossDelay();
    }

    double[] current() {
        if (!Arrays.equals(arguments, 0, arguments.length, memory, cells.offset(), cells.end())) {
            double[] now = Arrays.copyOfRange(memory, cells.offset(), cells.end());
            shares = DelayDistribution.shares(form, now);
            arguments = now;
        }
        return shares;
    }
}
