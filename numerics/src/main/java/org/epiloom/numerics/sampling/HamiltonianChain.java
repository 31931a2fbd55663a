package org.epiloom.numerics.sampling;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A chain of no-U-turn transitions, which learns its step size and a dense metric during a warm-up. */
final class HamiltonianChain {
    private static final double FIRST_STEP = 0.5;
    private static final int FIRST_WINDOW = 25;

    /** The constants of Nesterov's dual averaging, as Hoffman and Gelman chose them. */
    private static final double SHRINKAGE = 0.05;

    private static final double DAMPING = 10;
    private static final double FORGETTING = 0.75;

    private final Posterior posterior;
    private final NoUTurnTrajectory trajectory;
    private final double acceptance;
    private NoUTurnTrajectory.Point point;
    private double[][] shape;
    private double step = FIRST_STEP;

    HamiltonianChain(Posterior posterior, ChainStart start, double acceptance, RandomGenerator random) {
        this.posterior = posterior;
        this.acceptance = acceptance;
        trajectory = new NoUTurnTrajectory(posterior, random);
        point = NoUTurnTrajectory.Point.at(posterior, start.position());
        shape = start.shape();
    }

    /** Returns the parameters' values after each of the transitions that follow the warm-up, and a 1 for each that diverged. */
    double[][] run(int warmup, int count) {
        int opening = Math.min(75, warmup * 15 / 100);
        int closing = Math.min(150, warmup * 15 / 100);
        tune(opening);
        int left = warmup - opening - closing;
        for (int window = FIRST_WINDOW; left > 1; window *= 2) {
            int length = left < 3 * window ? left : window;
            shape = ChainStart.learned(tune(length), shape, 1, 2.0 * posterior.dimension());
            left -= length;
        }
        tune(closing);
        double[][] draws = new double[count][];
        for (int i = 0; i < count; i++) {
            point = trajectory.next(point, step, shape);
            draws[i] = Arrays.copyOf(posterior.values(point.position()), posterior.dimension() + 1);
            draws[i][posterior.dimension()] = trajectory.diverged() ? 1 : 0;
        }
        return draws;
    }

    /** Makes some transitions while the step size adapts, and returns their positions. */
    private double[][] tune(int transitions) {
        double[][] visited = new double[transitions][];
        double anchor = Math.log(2 * step);
        double shortfall = 0;
        double average = 0;
        for (int i = 1; i <= transitions; i++) {
            point = trajectory.next(point, step, shape);
            visited[i - 1] = point.position();
            shortfall += (acceptance - trajectory.acceptance() - shortfall) / (i + DAMPING);
            double log = anchor - Math.sqrt(i) / SHRINKAGE * shortfall;
            average += (log - average) * Math.pow(i, -FORGETTING);
            step = Math.exp(i < transitions ? log : average);
        }
        return visited;
    }
}
