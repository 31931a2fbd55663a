package org.epiloom.numerics.kalman;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epiloom.api.fit.Parameter;

/**
 * Values of the constant that says how large the epidemic behind the reports is, such as the share of infections that are
 * reported. Reports rule out an epidemic that would have used up the susceptibles, and say next to nothing about smaller ones.
 * No normal distribution has that shape, so the filter runs once about each value, and the results are mixed.
 *
 * @param names the constant, or each of its strata; none if the model has no such constant, and then there is one point
 * @param points its values on its scale, from the smallest epidemic to the largest
 * @param logPrior the log of each point's weight before the data
 */
record AscertainmentGrid(List<String> names, double[] points, double[] logPrior) {
    private static final double SPACING = 0.7;

    /** A constant whose uncertainty moves the log of the infected by less than this is tracked like any other. */
    private static final double MATTERS = 0.4;

    /** The sd of a region's value about that of all regions. */
    private static final double BETWEEN_REGIONS = 0.4;

    /** Finds the constant that the infected depend on most, once the first reports are given. */
    static AscertainmentGrid of(Tracker tracker) {
        Coordinates coordinates = tracker.coordinates;
        SquareRootGaussian belief = tracker.opening().last();
        int[] infected = IntStream.range(0, tracker.model.size())
                .filter(i -> tracker.model.infected(i) >= 0)
                .toArray();
        int best = -1;
        double strongest = MATTERS;
        for (int place = 0; place < coordinates.tracked.length; place++) {
            int row = coordinates.row(place);
            double[] moved = belief.shifted(row, belief.mean[row] + Math.sqrt(belief.variance(row))).mean;
            double effect = Arrays.stream(infected)
                            .mapToDouble(i -> moved[i] - belief.mean[i])
                            .max()
                            .orElse(0)
                    + Arrays.stream(infected)
                            .mapToDouble(i -> moved[i] - belief.mean[i])
                            .min()
                            .orElse(0);
            if (tracker.isConstant(coordinates.tracked[place]) && Math.abs(effect / 2) > Math.abs(strongest)) {
                best = coordinates.tracked[place];
                strongest = effect / 2;
            }
        }
        return best < 0
                ? new AscertainmentGrid(List.of(), new double[1], new double[1])
                : along(tracker, best, Math.signum(strongest));
    }

    private static AscertainmentGrid along(Tracker tracker, int index, double towardLarger) {
        ParameterScale scale = tracker.coordinates.scales.get(index);
        ParameterScale.Belief prior = tracker.prior(index);
        double sd = scale.hasPrior() ? prior.sd() : Tune.g("gsd", 1.3) * prior.sd();
        double[] points = IntStream.rangeClosed(-12, 12)
                .mapToDouble(i -> prior.mean() + towardLarger * i * SPACING)
                .filter(point -> point >= scale.lowest()
                        && point <= scale.highest()
                        && Math.abs(point - prior.mean()) < 3.5 * sd)
                .toArray();
        String family = Volatility.family(scale.parameter());
        return new AscertainmentGrid(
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
        names.forEach(name -> all.put(
                name,
                new ParameterScale.Belief(points[point], names.size() == 1 ? Tune.g("psd", 0.4) * SPACING : SPACING)));
        return all;
    }

    /** Returns the log of each point's weight for a new region, given the log-likelihoods of some others. */
    double[] predictive(List<double[]> others) {
        double[] shared = logPrior.clone();
        others.forEach(other ->
                SquareRootGaussian.add(shared, Math.pow(others.size(), -Tune.g("ptemper", 0.5)), blurred(other)));
        return others.isEmpty() ? shared : blurred(shared);
    }

    private double[] blurred(double[] logs) {
        double highest = StatUtils.max(logs);
        double[] blurred = new double[logs.length];
        for (int i = 0; i < logs.length; i++) {
            double sum = 0;
            double total = 0;
            for (int j = 0; j < logs.length; j++) {
                double weight = Math.exp(-Math.pow((points[i] - points[j]) / Tune.g("tau", BETWEEN_REGIONS), 2) / 2);
                sum += weight * Math.exp(logs[j] - highest);
                total += weight;
            }
            blurred[i] = Math.log(sum / total + 1e-12);
        }
        return blurred;
    }
}
