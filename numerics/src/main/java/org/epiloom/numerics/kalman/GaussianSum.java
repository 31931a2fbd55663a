package org.epiloom.numerics.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.util.MathArrays;
import org.epiloom.api.solve.SolveException;

/** One region's passes about several points of the grid, each with its weight. */
final class GaussianSum {
    /** So many evenly spaced quantiles of the weights choose the points. */
    private static final int POINTS = 3;

    /** A point at an end of those tried that is likelier than its neighbour by this much has the next one tried too. */
    private static final double RISING = 1.5;

    private record Component(KalmanPass pass, double logWeight) {}

    private final NavigableMap<Integer, Component> components = new TreeMap<>();

    private final boolean keepsAll;

    /** Throws {@link SolveException} if every pass breaks down. */
    GaussianSum(Tracker tracker, EmpiricalBayes shared, boolean keepsAll) {
        this.keepsAll = keepsAll;
        double[] prior = shared.logPrior(tracker);
        double[] known = shared.logLikelihoods(tracker);
        double[] guess = weights(MathArrays.ebeAdd(prior, known));
        Map<Integer, Double> shares = new TreeMap<>();
        int point = 0;
        double passed = guess[0];
        for (int i = 0; i < POINTS; i++) {
            while (passed < (i + 0.5) / POINTS) {
                passed += guess[++point];
            }
            shares.merge(point, 1.0 / POINTS, Double::sum);
        }
        List<SolveException> failures = new ArrayList<>();
        shares.forEach((chosen, share) -> add(tracker, shared, chosen, Math.log(share) - known[chosen], failures));
        if (components.isEmpty()) {
            throw failures.get(0);
        }
        for (int direction : new int[] {-1, 1}) {
            NavigableMap<Integer, Component> outward = direction < 0 ? components.descendingMap() : components;
            int next = outward.lastKey() + direction;
            while (next >= 0
                    && next < guess.length
                    && guess[next] > 0
                    && isRising(outward)
                    && add(tracker, shared, next, Math.log(guess[next]) - known[next], failures)) {
                next += direction;
            }
        }
    }

    private static boolean isRising(NavigableMap<Integer, Component> outward) {
        Map.Entry<Integer, Component> inner = outward.lowerEntry(outward.lastKey());
        return inner == null
                || outward.lastEntry().getValue().pass().evidence()
                        > inner.getValue().pass().evidence() + RISING;
    }

    private boolean add(
            Tracker tracker, EmpiricalBayes shared, int point, double logShare, List<SolveException> failures) {
        try {
            KalmanPass pass = shared.pass(tracker, point, keepsAll);
            components.put(point, new Component(pass, logShare + pass.evidence()));
            return true;
        } catch (SolveException broken) {
            failures.add(broken);
            return false;
        }
    }

    private static double[] weights(double[] logs) {
        double highest = StatUtils.max(logs);
        return MathArrays.normalizeArray(
                Arrays.stream(logs).map(log -> Math.exp(log - highest)).toArray(), 1);
    }

    List<KalmanPass> passes() {
        return components.values().stream().map(Component::pass).toList();
    }

    double[] weights() {
        return weights(
                components.values().stream().mapToDouble(Component::logWeight).toArray());
    }

    KalmanPass heaviest() {
        return passes().get(new ArrayRealVector(weights()).getMaxIndex());
    }

    /** Returns the mixture's mean and sd of each fitted parameter, by the model's index. */
    Map<Integer, ParameterScale.Belief> parameters() {
        List<Map<Integer, ParameterScale.Belief>> all =
                passes().stream().map(KalmanPass::parameters).toList();
        Map<Integer, ParameterScale.Belief> mixed = new TreeMap<>();
        for (int index : all.get(0).keySet()) {
            List<ParameterScale.Belief> beliefs = all.stream()
                    .map(found -> Objects.requireNonNull(found.get(index)))
                    .toList();
            double mean = new Mean()
                    .evaluate(
                            beliefs.stream()
                                    .mapToDouble(ParameterScale.Belief::mean)
                                    .toArray(),
                            weights());
            double[] squares = beliefs.stream()
                    .mapToDouble(belief -> Math.pow(belief.mean() - mean, 2) + belief.sd() * belief.sd())
                    .toArray();
            mixed.put(index, new ParameterScale.Belief(mean, Math.sqrt(new Mean().evaluate(squares, weights()))));
        }
        return mixed;
    }
}
