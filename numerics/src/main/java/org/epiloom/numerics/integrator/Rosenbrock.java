package org.epiloom.numerics.integrator;

import java.util.Arrays;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.Stepper;

/**
 * The method ROS34PW2: third order with a second-order error estimate, L-stable and stiffly accurate. It is a W-method,
 * so its order holds for any approximation of the Jacobian, which can therefore be old or partial.
 *
 * <p>The stages are people moved along each flow, so that a step conserves them exactly.
 */
final class Rosenbrock implements Stepper {
    private static final double GAMMA = 0.435866521508459;
    private static final double[][] ALPHAS = {
        {}, {0.871733043016918}, {0.8445706001536942, -0.11299064236484185}, {0, 0, 1}
    };
    private static final double[][] GAMMAS = {
        {},
        {-0.871733043016918},
        {-0.9033805701304408, 0.054180672388095326},
        {0.24212380706095346, -1.2232505839045147, 0.5452602553351021}
    };
    private static final double[] WEIGHTS = {0.24212380706095346, -1.2232505839045147, 1.545260255335102, GAMMA};
    private static final double[] EMBEDDED = {0.37810903145369373, -0.09604229221242318, 0.5, GAMMA / 2};
    private static final int STAGES = WEIGHTS.length;

    private static final double FIRST_STEP = 0.01;
    private static final double SHORTEST_STEP = 1e-12;

    private final FlowSystem system;
    private final Tolerance tolerance;
    private final FlowEndpoints network;
    private final BlockJacobian jacobian;
    private final double[][] stageFlows;
    private final double[][] stageChanges;
    private final double[] startRates;
    private final double[] drift;
    private final double[] state;
    private final double[] moved;
    private double step = FIRST_STEP;
    private int stagesSinceJacobian;

    private Rosenbrock(FlowSystem system, Tolerance tolerance) {
        this.system = system;
        this.tolerance = tolerance;
        network = new FlowEndpoints(system);
        jacobian = new BlockJacobian(system, network);
        stageFlows = new double[STAGES][system.flows()];
        stageChanges = new double[STAGES][system.compartments()];
        startRates = new double[system.flows()];
        drift = new double[system.flows()];
        state = new double[system.compartments()];
        moved = new double[system.flows()];
    }

    static Plugin<Integrator> plugin() {
        return Plugin.of(
                Description.of("rosenbrock", "An implicit method for stiff models, in which some rates are very fast.")
                        .details("Choose it where rates of hundreds per day stand beside slow ones, so that the default"
                                + " integrator crawls or spends its budget of steps. Elsewhere it is slower.")
                        .citation(
                                "Rang and Angermann (2005), New Rosenbrock W-methods of order 3 for partial differential"
                                        + " algebraic equations of index 1. BIT Numerical Mathematics 45, 761-787.")
                        .options(Tolerance.OPTION),
                options -> {
                    Tolerance tolerance = Tolerance.of(options);
                    return system -> new Rosenbrock(system, tolerance);
                });
    }

    @Override
    public void reset() {
        step = FIRST_STEP;
        stagesSinceJacobian = 0;
        jacobian.clear();
    }

    @Override
    public void advance(double from, double to) {
        double time = from;
        while (time < to) {
            double pieces = Math.ceil((to - time) / step);
            double h = (to - time) / pieces;
            linearise(time, h);
            double error = attempt(time, h);
            double factor = Double.isNaN(error) ? 0.1 : Math.max(0.1, Math.min(5, 0.9 / Math.cbrt(error)));
            if (error <= 1) {
                time = pieces == 1 ? to : time + h;
                system.move(time, moved);
                // A step that was cut to fit the stretch says nothing against the longer one.
                step = Math.min(1, factor < 1 ? h * factor : Math.max(step, h * factor));
            } else {
                step = h * factor;
            }
            if (step < SHORTEST_STEP * Math.max(1, time)) {
                step = 100 * SHORTEST_STEP * Math.max(1, time);
                time = Jump.across(system, time, Math.min(to, time + step), moved);
            }
        }
    }

    private void linearise(double time, double h) {
        system.rates(time, system.state(), startRates);
        // A Jacobian costs one evaluation for each compartment. Renewed this often, it is about half of the work.
        stagesSinceJacobian += STAGES;
        if (stagesSinceJacobian >= state.length) {
            jacobian.renew(time);
            stagesSinceJacobian = 0;
        }
        jacobian.factorise(h * GAMMA);
        if (system.variesInTime()) {
            double later = Math.max(time + 1e-4 * h, Math.nextUp(time));
            system.rates(later, system.state(), drift);
            for (int flow = 0; flow < drift.length; flow++) {
                drift[flow] = (drift[flow] - startRates[flow]) / (later - time);
            }
        }
    }

    /** Works out who would move in a step, and returns its error as a multiple of the tolerance. */
    private double attempt(double time, double h) {
        Arrays.fill(moved, 0);
        for (int stage = 0; stage < STAGES; stage++) {
            solveStage(stage, time, h);
            add(WEIGHTS[stage], stageFlows[stage], moved);
        }
        double worst = 0;
        double[] before = system.state();
        for (int i = 0; i < before.length; i++) {
            double after = before[i];
            double error = 0;
            for (int stage = 0; stage < STAGES; stage++) {
                after += WEIGHTS[stage] * stageChanges[stage][i];
                error += (WEIGHTS[stage] - EMBEDDED[stage]) * stageChanges[stage][i];
            }
            double size = Math.max(Math.abs(before[i]), Math.abs(after));
            worst = Math.max(
                    worst, Math.abs(error) / (tolerance.absolute() * system.unit() + tolerance.relative() * size));
        }
        return worst;
    }

    /** Solves k = h (rates(stage) + J sum(gamma_j change_j) + h sum(gamma_j) drift), where change = net effect of k. */
    private void solveStage(int stage, double time, double h) {
        double[] flows = stageFlows[stage];
        double[] change = stageChanges[stage];
        System.arraycopy(system.state(), 0, state, 0, state.length);
        Arrays.fill(change, 0);
        double alpha = 0;
        double gamma = GAMMA;
        for (int earlier = 0; earlier < stage; earlier++) {
            add(ALPHAS[stage][earlier], stageChanges[earlier], state);
            add(GAMMAS[stage][earlier], stageChanges[earlier], change);
            alpha += ALPHAS[stage][earlier];
            gamma += GAMMAS[stage][earlier];
        }
        if (stage == 0) {
            System.arraycopy(startRates, 0, flows, 0, flows.length);
        } else {
            system.rates(time + alpha * h, state, flows);
        }
        jacobian.addEffect(1, change, flows);
        for (int flow = 0; flow < flows.length; flow++) {
            flows[flow] = h * (flows[flow] + h * gamma * drift[flow]);
        }
        Arrays.fill(change, 0);
        network.move(flows, change);
        jacobian.solve(change);
        jacobian.addEffect(h * GAMMA, change, flows);
    }

    private static void add(double factor, double[] values, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] += factor * values[i];
        }
    }
}
