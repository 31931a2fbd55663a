package org.epiloom.numerics.integrator;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.apache.commons.math3.util.MathUtils;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.Stepper;

/**
 * Commons Math's Dormand-Prince 8(5,3), which shares no code with the compiled methods and so can check them. Its
 * unknowns are the compartments, followed by the people who have taken each flow since the stretch began.
 */
final class EighthOrder implements Stepper, FirstOrderDifferentialEquations, StepHandler {
    private static final double SHORTEST_STEP = 1e-10;

    private final FlowSystem system;
    private final FlowEndpoints network;
    private final DormandPrince853Integrator library;
    private final double[] unknowns;
    private final double[] state;
    private final double[] rates;
    private final double[] movedBefore;
    private final double[] moved;
    private final Tolerance tolerance;
    private double start;
    private double end;
    private double reached;

    private EighthOrder(FlowSystem system, Tolerance tolerance) {
        this.system = system;
        network = new FlowEndpoints(system);
        state = new double[system.compartments()];
        rates = new double[system.flows()];
        movedBefore = new double[rates.length];
        moved = new double[rates.length];
        unknowns = new double[state.length + rates.length];
        this.tolerance = tolerance;
        library = new DormandPrince853Integrator(SHORTEST_STEP, 1, tolerance.absolute(), tolerance.relative());
        library.addStepHandler(this);
    }

    /** Only the compartments' errors count, at the scale of this solve. */
    @Override
    public void reset() {
        double[] absolute = new double[unknowns.length];
        double[] relative = new double[unknowns.length];
        Arrays.setAll(
                absolute, i -> i < state.length ? tolerance.absolute() * system.unit() : Double.POSITIVE_INFINITY);
        Arrays.fill(relative, tolerance.relative());
        library.setStepSizeControl(SHORTEST_STEP, 1, absolute, relative);
    }

    static Plugin<Integrator> plugin() {
        return Plugin.of(
                Description.of(
                                "dormand-prince-853",
                                "An eighth-order Runge-Kutta method: slower than the default, and a check on it.")
                        .details("It cannot solve delays.")
                        .citation("Hairer, Nørsett and Wanner (1993), Solving Ordinary Differential Equations I.")
                        .options(Tolerance.OPTION),
                options -> new Method(Tolerance.of(options)));
    }

    private record Method(Tolerance tolerance) implements Integrator {
        @Override
        public Stepper stepper(FlowSystem system) {
            return new EighthOrder(system, tolerance);
        }

        /** A delay reads the past to sixth order only, which would cost this method its own. */
        @Override
        public boolean handlesDelays() {
            return false;
        }
    }

    @Override
    public void advance(double from, double to) {
        reached = from;
        end = to;
        double firstStep = to - from;
        while (!integrate(firstStep) && reached < to) {
            firstStep = 100 * SHORTEST_STEP;
            reached = Jump.across(system, reached, Math.min(to, reached + firstStep), moved);
        }
    }

    /** Goes on from where the solve stands, and returns whether it got to the end of the stretch. */
    private boolean integrate(double firstStep) {
        start = reached;
        Arrays.fill(unknowns, 0);
        Arrays.fill(movedBefore, 0);
        System.arraycopy(system.state(), 0, unknowns, 0, state.length);
        library.setInitialStepSize(firstStep);
        try {
            library.integrate(this, 0, unknowns, end - start, unknowns);
            return true;
        } catch (MathIllegalArgumentException stepTooSmallOrRatesNotFinite) {
            return false;
        }
    }

    @Override
    public int getDimension() {
        return unknowns.length;
    }

    @Override
    public void computeDerivatives(double time, double[] values, double[] into) {
        System.arraycopy(values, 0, state, 0, state.length);
        system.rates(Math.min(start + time, end), state, rates);
        MathUtils.checkFinite(rates);
        Arrays.fill(into, 0);
        network.move(rates, into);
        System.arraycopy(rates, 0, into, state.length, rates.length);
    }

    @Override
    public void init(double from, double[] values, double to) {}

    @Override
    public void handleStep(StepInterpolator step, boolean isLast) {
        double[] values = step.getInterpolatedState();
        for (int flow = 0; flow < moved.length; flow++) {
            moved[flow] = values[state.length + flow] - movedBefore[flow];
            movedBefore[flow] = values[state.length + flow];
        }
        reached = isLast ? end : start + step.getCurrentTime();
        system.move(reached, moved);
    }
}
