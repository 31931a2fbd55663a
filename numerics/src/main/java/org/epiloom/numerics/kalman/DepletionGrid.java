package org.epiloom.numerics.kalman;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.solve.SolveException;

/**
 * Values of the constant that says how fast the susceptibles are used up, such as the share of infections that are reported.
 * Reports rule out a pace at which they would have run out, and say next to nothing about slower ones. No normal distribution
 * has that shape, so the filter runs once about each value, and the results are mixed.
 *
 * @param names the constant, or each of its strata; none if the model has no such constant, and then there is one point
 * @param points its values on its scale, from the slowest depletion to the fastest
 * @param logPrior the log of each point's weight before the data
 */
record DepletionGrid(List<String> names, double[] points, double[] logPrior) {
    private static final double SPACING = 0.7;

    /** The sd of each pass's belief, as a share of the spacing. */
    private static final double WIDTH = 0.4;

    /** Without a prior, the points' weights are this much wider than a tracked constant's belief. */
    private static final double WIDER = 1.3;

    /** A constant matters if one sd of it moves the log of the susceptibles, or else of the infected, by this much. */
    private static final double OF_SUSCEPTIBLES = 0.1;

    private static final double OF_INFECTED = 0.4;

    /** The sd of a region's value about that of all regions. */
    private static final double BETWEEN_REGIONS = 0.4;

    /** Returns the grid of the first region whose first reports can be filtered. */
    static DepletionGrid of(List<Tracker> trackers) {
        for (Tracker tracker : trackers) {
            try {
                return of(tracker);
            } catch (SolveException broken) {
                // This region fails by itself later.
            }
        }
        return none();
    }

    private static DepletionGrid none() {
        return new DepletionGrid(List.of(), new double[1], new double[1]);
    }

    /** Finds the constant, once the first reports are given. The largest compartment at the start stands for the susceptibles. */
    private static DepletionGrid of(Tracker tracker) {
        StateSpaceModel model = tracker.model;
        double[] start = new double[model.size()];
        model.start(model.parameters().stream().mapToDouble(Parameter::value).toArray(), start);
        int[] largest = IntStream.range(0, start.length)
                .filter(i -> model.pool(i) >= 0)
                .boxed()
                .max(Comparator.comparingDouble(i -> start[i]))
                .stream()
                .mapToInt(i -> i)
                .toArray();
        int[] infected = IntStream.range(0, start.length)
                .filter(i -> model.infectedRegion(i) >= 0)
                .toArray();
        SquareRootGaussian belief = tracker.opening().last();
        return strongest(tracker, belief, largest, -OF_SUSCEPTIBLES)
                .or(() -> strongest(tracker, belief, infected, OF_INFECTED))
                .orElseGet(DepletionGrid::none);
    }

    /** Takes the constant that moves some elements most, if by more than a least move, whose sign is that of faster depletion. */
    private static Optional<DepletionGrid> strongest(
            Tracker tracker, SquareRootGaussian belief, int[] elements, double least) {
        Coordinates coordinates = tracker.coordinates;
        double[] effects = IntStream.range(0, coordinates.tracked.length)
                .map(coordinates::row)
                .mapToDouble(row -> {
                    double[] moved = belief.shifted(row, belief.mean[row] + Math.sqrt(belief.variance(row))).mean;
                    return Arrays.stream(elements)
                                    .mapToDouble(i -> moved[i] - belief.mean[i])
                                    .average()
                                    .orElse(0)
                            / least;
                })
                .toArray();
        return IntStream.range(0, effects.length)
                .filter(place -> tracker.isConstant(coordinates.tracked[place]) && Math.abs(effects[place]) > 1)
                .boxed()
                .max(Comparator.comparingDouble(place -> Math.abs(effects[place])))
                .map(place -> along(tracker, coordinates.tracked[place], Math.signum(effects[place])));
    }

    private static DepletionGrid along(Tracker tracker, int index, double towardFaster) {
        ParameterScale scale = tracker.coordinates.scales.get(index);
        ParameterScale.Belief prior = tracker.prior(index);
        double sd = scale.hasPrior() ? prior.sd() : WIDER * prior.sd();
        double[] points = IntStream.rangeClosed(-12, 12)
                .mapToDouble(i -> prior.mean() + towardFaster * i * SPACING)
                .filter(point -> point >= scale.lowest()
                        && point <= scale.highest()
                        && Math.abs(point - prior.mean()) < 3.5 * sd)
                .toArray();
        String family = Volatility.family(scale.parameter());
        return new DepletionGrid(
                IntStream.range(0, tracker.model.parameters().size())
                        .filter(tracker::isConstant)
                        .mapToObj(tracker.model.parameters()::get)
                        .filter(parameter -> Volatility.family(parameter).equals(family)
                                && parameter.value() == scale.parameter().value())
                        .map(Parameter::name)
                        .toList(),
                points,
                Arrays.stream(points)
                        .map(point -> -Math.pow((point - prior.mean()) / sd, 2) / 2)
                        .toArray());
    }

    int size() {
        return points.length;
    }

    /** Returns some beliefs by name, with that of one point added. */
    Map<String, ParameterScale.Belief> at(int point, Map<String, ParameterScale.Belief> others) {
        Map<String, ParameterScale.Belief> all = new HashMap<>(others);
        names.forEach(name ->
                all.put(name, new ParameterScale.Belief(points[point], names.size() == 1 ? WIDTH * SPACING : SPACING)));
        return all;
    }

    /** Returns the log of each point's weight for a new region, given the log-likelihoods of some others. */
    double[] predictive(List<double[]> others) {
        double[] shared = logPrior.clone();
        others.forEach(other -> SquareRootGaussian.add(shared, 1 / Math.sqrt(others.size()), blurred(other)));
        return others.isEmpty() ? shared : blurred(shared);
    }

    private double[] blurred(double[] logs) {
        double highest = StatUtils.max(logs);
        double[] blurred = new double[logs.length];
        for (int i = 0; i < logs.length; i++) {
            double sum = 0;
            double total = 0;
            for (int j = 0; j < logs.length; j++) {
                double weight = Math.exp(-Math.pow((points[i] - points[j]) / BETWEEN_REGIONS, 2) / 2);
                sum += weight * Math.exp(logs[j] - highest);
                total += weight;
            }
            blurred[i] = Math.log(sum / total + 1e-12);
        }
        return blurred;
    }
}
