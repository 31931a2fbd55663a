package org.epiloom.numerics.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.solve.SolveException;
import org.epiloom.numerics.statistics.Sample;

/**
 * Learns what regions share from a sample of them: the typical value of each constant, the likelihood of each size of the
 * epidemic, and the volatility under which predictions one step ahead are most likely, given a prior about the usual one.
 */
final class EmpiricalBayes {
    /** The sample has about this many steps in all. */
    private static final int STEPS = 300;

    /** The filter is linear about a constant's start, so it starts again from what it found until that moves less than this. */
    private static final double SETTLED = 0.25;

    private static final int MOST_ROUNDS = 8;

    /** The sd of a region's constant about the typical value. */
    private static final double BETWEEN_REGIONS = 1;

    /** In the log of each volatility: the sd of its prior, the difference taken, and the longest move in a round. */
    private static final double PRIOR_SD = 0.4;

    private static final double DIFFERENCE = 0.4;
    private static final double LONGEST_MOVE = 0.8;

    /** A calm past is no promise of a calm future, so only this share of a move toward less volatility is made. */
    private static final double CALMER = 0.3;

    /** And this share of a move toward more, since messy reports ask for more than forecasts need. */
    private static final double WILDER = 0.8;

    /** The search for ever larger epidemics ends this far below the highest log-likelihood. */
    private static final double HOPELESS = 10;

    final DepletionGrid grid;

    /** The log-likelihood of each point of the grid, for each region of the sample. */
    private final Map<Tracker, double[]> sample = new LinkedHashMap<>();

    private final Map<String, ParameterScale.Belief> typical = new HashMap<>();
    private Volatility volatility = Volatility.USUAL;

    EmpiricalBayes(List<Tracker> trackers) {
        List<Tracker> bySize = trackers.stream()
                .sorted(Comparator.comparingDouble(Tracker::total).reversed())
                .toList();
        int steps = trackers.stream()
                .mapToInt(tracker -> tracker.model.origin() + 1)
                .max()
                .orElse(1);
        int count = Math.min(bySize.size(), Math.max(3, STEPS / steps));
        grid = DepletionGrid.of(bySize);
        // Large regions have the most to tell, so the sample leans toward them.
        IntStream.range(0, count)
                .mapToObj(i -> bySize.get(i + (bySize.size() - count) * i * i / (count * count)))
                .forEach(tracker -> sample.put(tracker, new double[grid.size()]));
        findTypical();
        sample.replaceAll((tracker, flat) -> scan(tracker));
        sample.values().removeIf(logs -> StatUtils.max(logs) == Double.NEGATIVE_INFINITY);
        int round = 0;
        while (round < MOST_ROUNDS && findTypical() > SETTLED) {
            round++;
        }
        if (!sample.isEmpty()) {
            climb();
        }
    }

    Volatility volatility() {
        return volatility;
    }

    /** Returns a pass about one point of the grid, under all that has been learned. */
    KalmanPass pass(Tracker tracker, int point, boolean keepsAll) {
        return tracker.pass(volatility, beliefs(tracker, point), keepsAll);
    }

    /** A prior that only this region has, as that of a weekday without reports, goes before what is typical. */
    private Map<String, ParameterScale.Belief> beliefs(Tracker tracker, int point) {
        Map<String, ParameterScale.Belief> shared = new HashMap<>(typical);
        tracker.coordinates.scales.stream()
                .filter(ParameterScale::hasPrior)
                .forEach(scale -> shared.remove(scale.parameter().name()));
        return grid.at(point, shared);
    }

    /** Returns the log of each point's weight for a region, from the other regions alone. */
    double[] logPrior(Tracker tracker) {
        return grid.predictive(sample.entrySet().stream()
                .filter(other -> !other.getKey().equals(tracker))
                .map(Map.Entry::getValue)
                .toList());
    }

    /** Returns a region's own log-likelihoods, which are all 0 unless it is in the sample. */
    double[] logLikelihoods(Tracker tracker) {
        return sample.getOrDefault(tracker, new double[grid.size()]);
    }

    private int likeliest(Tracker tracker) {
        return new ArrayRealVector(MathArrays.ebeAdd(logPrior(tracker), logLikelihoods(tracker))).getMaxIndex();
    }

    private double[] scan(Tracker tracker) {
        double[] logs = new double[grid.size()];
        Arrays.fill(logs, grid.size() == 1 ? 0 : Double.NEGATIVE_INFINITY);
        for (int point = 0; logs.length > 1 && point < logs.length; point++) {
            try {
                logs[point] = pass(tracker, point, false).evidence();
            } catch (SolveException broken) {
                continue;
            }
            if (logs[point] < StatUtils.max(logs) - HOPELESS) {
                break;
            }
        }
        return logs;
    }

    /** Returns how far the tracked constant that moved most has moved. */
    private double findTypical() {
        Set<String> tracked = new HashSet<>();
        Map<String, List<ParameterScale.Belief>> found = new HashMap<>();
        for (Tracker tracker : sample.keySet()) {
            try {
                pass(tracker, likeliest(tracker), false).parameters().forEach((index, belief) -> {
                    if (tracker.model.role(index) != StateSpaceModel.Role.SPREAD) {
                        tracked.add(tracker.model.parameters().get(index).name());
                    }
                    if (tracker.isConstant(index)
                            && !tracker.coordinates.scales.get(index).hasPrior()) {
                        found.computeIfAbsent(
                                        tracker.model.parameters().get(index).name(), name -> new ArrayList<>())
                                .add(new ParameterScale.Belief(
                                        belief.mean(),
                                        Math.min(
                                                BETWEEN_REGIONS,
                                                tracker.prior(index).sd())));
                    }
                });
            } catch (SolveException broken) {
                // This region fails by itself later, if it must.
            }
        }
        double moved = 0;
        for (Map.Entry<String, List<ParameterScale.Belief>> entry : found.entrySet()) {
            double median = new Sample(entry.getValue().stream()
                            .mapToDouble(ParameterScale.Belief::mean)
                            .toArray())
                    .quantile(0.5);
            ParameterScale.Belief before = typical.put(
                    entry.getKey(),
                    new ParameterScale.Belief(median, entry.getValue().get(0).sd()));
            if (before != null
                    && tracked.contains(entry.getKey())
                    && !grid.names().contains(entry.getKey())) {
                moved = Math.max(moved, Math.abs(median - before.mean()));
            }
        }
        return moved;
    }

    /** Takes a damped Newton step in each volatility. */
    private void climb() {
        try {
            double here = logPosterior(volatility);
            Volatility next = volatility;
            for (String name : Volatility.open(sample.keySet().iterator().next().model)) {
                double now = volatility.logFactor(name);
                double up = logPosterior(volatility.with(name, now + DIFFERENCE));
                double down = logPosterior(volatility.with(name, now - DIFFERENCE));
                double curvature =
                        Math.max(1 / (PRIOR_SD * PRIOR_SD), (2 * here - up - down) / (DIFFERENCE * DIFFERENCE));
                double move =
                        Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, (up - down) / (2 * DIFFERENCE) / curvature));
                next = next.with(name, now + move * (move < 0 ? CALMER : WILDER));
            }
            volatility = next;
        } catch (SolveException broken) {
            // The volatility so far is one under which the sample could be filtered.
        }
    }

    /** Regions share their waves, so together they count as fewer than they are. */
    private double logPosterior(Volatility tried) {
        double likelihood = sample.keySet().stream()
                .mapToDouble(tracker -> tracker.pass(tried, beliefs(tracker, likeliest(tracker)), false)
                        .logLikelihood())
                .sum();
        return likelihood / Math.sqrt(sample.size())
                - tried.logFactors().values().stream()
                                .sorted()
                                .mapToDouble(factor -> factor * factor)
                                .sum()
                        / (2 * PRIOR_SD * PRIOR_SD);
    }
}
