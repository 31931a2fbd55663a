package org.epiloom.numerics.sampling;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One transition of the no-U-turn sampler: leapfrog steps double until the path turns back, and a point of it is drawn by
 * its density (Hoffman and Gelman 2014; Betancourt 2017). Momenta are in coordinates that the metric has made round.
 */
final class NoUTurnTrajectory {
    private static final int DEEPEST = 10;

    /** An error this large in the energy means that the leapfrog has left the true path. */
    private static final double DIVERGENCE = 1000;

    private final Posterior posterior;
    private final RandomGenerator random;
    private double[][] shape = {};
    private double step;
    private double firstEnergy;
    private double acceptances;
    private int leapfrogs;
    private boolean diverged;

    /** A point with its log density and the gradient of that. */
    record Point(double[] position, double density, double[] gradient) {
        static Point at(Posterior posterior, double[] position) {
            double[] gradient = new double[position.length];
            return new Point(position, posterior.logDensity(position, gradient), gradient);
        }
    }

    private record Phase(Point point, double[] momentum) {}

    /** A stretch of the path in the order in which it was made, with the point drawn from it and the sum of its momenta. */
    private record Stretch(Phase first, Phase last, Point drawn, double logWeight, double[] momenta) {
        Stretch reversed() {
            return new Stretch(last, first, drawn, logWeight, momenta);
        }
    }

    NoUTurnTrajectory(Posterior posterior, RandomGenerator random) {
        this.posterior = posterior;
        this.random = random;
    }

    /** Returns the next point of a chain. The shape is a lower triangular root of the inverse metric. */
    Point next(Point from, double stepSize, double[][] metric) {
        shape = metric;
        double[] momentum = new double[from.position().length];
        Arrays.setAll(momentum, i -> random.nextGaussian());
        Phase start = new Phase(from, momentum);
        firstEnergy = energy(start);
        acceptances = 0;
        leapfrogs = 0;
        diverged = false;
        step = stepSize;
        Stretch path = new Stretch(start, start, from, 0, momentum);
        for (int depth = 0; depth < DEEPEST; depth++) {
            if (random.nextBoolean()) {
                path = path.reversed();
                step = -step;
            }
            Stretch added = extend(path.last(), depth);
            if (added == null) {
                break;
            }
            // The newer half is favoured, which moves the chain further.
            Point drawn =
                    random.nextDouble() < Math.exp(added.logWeight() - path.logWeight()) ? added.drawn() : path.drawn();
            if (turns(path, added)) {
                return drawn;
            }
            path = joined(path, added, drawn);
        }
        return path.drawn();
    }

    /** Returns the mean chance with which the last path's points would have been accepted. */
    double acceptance() {
        return acceptances / leapfrogs;
    }

    boolean diverged() {
        return diverged;
    }

    /** Returns the next 2^depth points, or nothing if they diverge or turn back among themselves. */
    private @Nullable Stretch extend(Phase from, int depth) {
        if (depth == 0) {
            Phase next = leapfrog(from);
            double logWeight = firstEnergy - energy(next);
            leapfrogs++;
            diverged = !(logWeight > -DIVERGENCE);
            acceptances += diverged ? 0 : Math.min(1, Math.exp(logWeight));
            return diverged ? null : new Stretch(next, next, next.point(), logWeight, next.momentum());
        }
        Stretch inner = extend(from, depth - 1);
        Stretch outer = inner == null ? null : extend(inner.last(), depth - 1);
        if (inner == null || outer == null || turns(inner, outer)) {
            return null;
        }
        return joined(
                inner,
                outer,
                random.nextDouble() * (1 + Math.exp(inner.logWeight() - outer.logWeight())) < 1
                        ? outer.drawn()
                        : inner.drawn());
    }

    private static Stretch joined(Stretch inner, Stretch outer, Point drawn) {
        double[] momenta = inner.momenta().clone();
        for (int i = 0; i < momenta.length; i++) {
            momenta[i] += outer.momenta()[i];
        }
        double logWeight = Math.max(inner.logWeight(), outer.logWeight())
                + Math.log1p(Math.exp(-Math.abs(inner.logWeight() - outer.logWeight())));
        return new Stretch(inner.first(), outer.last(), drawn, logWeight, momenta);
    }

    /** Checks the whole, and each half with the nearest point of the other, where a turn could hide at the seam. */
    private static boolean turns(Stretch inner, Stretch outer) {
        return turns(inner.first(), outer.last(), inner.momenta(), outer.momenta())
                || turns(
                        inner.first(),
                        outer.first(),
                        inner.momenta(),
                        outer.first().momentum())
                || turns(inner.last(), outer.last(), inner.last().momentum(), outer.momenta());
    }

    private static boolean turns(Phase first, Phase last, double[] some, double[] others) {
        double atFirst = 0;
        double atLast = 0;
        for (int i = 0; i < some.length; i++) {
            atFirst += (some[i] + others[i]) * first.momentum()[i];
            atLast += (some[i] + others[i]) * last.momentum()[i];
        }
        return !(atFirst > 0 && atLast > 0);
    }

    private Phase leapfrog(Phase from) {
        double[] momentum = from.momentum().clone();
        kick(momentum, from.point().gradient());
        double[] position = from.point().position().clone();
        for (int row = 0; row < position.length; row++) {
            double velocity = 0;
            for (int column = 0; column <= row; column++) {
                velocity += shape[row][column] * momentum[column];
            }
            position[row] += step * velocity;
        }
        Point point = Point.at(posterior, position);
        kick(momentum, point.gradient());
        return new Phase(point, momentum);
    }

    private void kick(double[] momentum, double[] gradient) {
        for (int row = 0; row < gradient.length; row++) {
            double push = step / 2 * gradient[row];
            for (int column = 0; column <= row; column++) {
                momentum[column] += shape[row][column] * push;
            }
        }
    }

    private static double energy(Phase phase) {
        double squares = 0;
        for (double momentum : phase.momentum()) {
            squares += momentum * momentum;
        }
        return squares / 2 - phase.point().density();
    }
}
