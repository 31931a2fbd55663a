package org.epiloom.engine.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.solve.Stepper;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.observation.ReportCalendar;

/**
 * Looks for rates that change within the step of a random run, which holds them still. It follows the equations, and sums
 * each rate over every stretch twice: at a random run's usual steps, and at much shorter ones. One thread uses it.
 */
final class TimeResolution implements Stepper {
    private static final int USUAL_STEPS = 10;
    private static final int SHORT_STEPS = 200;

    /** The error allowed in a flow, as a share of the most that it moves in a day. */
    private static final double TOLERANCE = 0.01;

    /** People. A smaller error is none. */
    private static final double NEGLIGIBLE = 0.01;

    /** The most flows times short steps. */
    private static final double EFFORT = 2e8;

    private final FlowSystem system;
    private final Stepper equations;
    private final double[] peaks;
    private final double[] errors;

    private TimeResolution(FlowSystem system, Stepper equations, double[] peaks, double[] errors) {
        this.system = system;
        this.equations = equations;
        this.peaks = peaks;
        this.errors = errors;
    }

    /** Returns which flow a model's random runs may get wrong and what to write, or empty text. */
    static String doubt(CompiledFlowModel model, FitContext context, double[] parameters, int steps) {
        Program program = model.program(context.whatIf());
        ReportCalendar calendar = model.calendar(context);
        int flows = program.network().flows();
        if (model.stochastic.isEmpty()
                || !program.variesInTime()
                || (double) flows * calendar.end(steps - 1) * SHORT_STEPS > EFFORT) {
            return "";
        }
        double[] peaks = new double[flows];
        double[] errors = new double[flows];
        Simulation simulation = new Simulation(
                program,
                model.forcings(context, calendar),
                system -> new TimeResolution(system, model.deterministic.stepper(system), peaks, errors));
        try {
            simulation.begin(parameters);
            while (simulation.day() < calendar.end(steps - 1)) {
                simulation.advanceDay();
            }
        } catch (SolveException broken) {
            // Random runs may survive where the equations do not. The days so far are judged.
        }
        return IntStream.range(0, flows)
                .filter(flow -> errors[flow] > Math.max(NEGLIGIBLE, TOLERANCE * peaks[flow]))
                .mapToObj(flow -> "the rate of " + program.network().flowName(flow)
                        + " changes within a tenth of a day, which a random run may step over. Write that event as a"
                        + " comparison of t, or check the results with integrator: {use: chain-binomial, step: 0.002}")
                .findFirst()
                .orElse("");
    }

    @Override
    public void reset() {
        equations.reset();
    }

    @Override
    public void advance(double from, double to) {
        double[] usual = moved(from, to, USUAL_STEPS);
        double[] exact = moved(from, to, SHORT_STEPS);
        Arrays.setAll(peaks, flow -> Math.max(peaks[flow], Math.abs(exact[flow])));
        Arrays.setAll(errors, flow -> Math.max(errors[flow], Math.abs(usual[flow] - exact[flow])));
        equations.advance(from, to);
    }

    /** Returns the people that each flow would move if the state stood still, by the midpoint rule. */
    private double[] moved(double from, double to, int steps) {
        double[] rates = new double[peaks.length];
        double[] moved = new double[peaks.length];
        double step = (to - from) / steps;
        for (int i = 0; i < steps; i++) {
            system.rates(from + (i + 0.5) * step, system.state(), rates);
            Arrays.setAll(moved, flow -> moved[flow] + step * rates[flow]);
        }
        return moved;
    }
}
