package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.observation.WeekdayFactors;

/**
 * Searches again from other starts where a fit explains little of the data, as when its wave comes so late that only the
 * tails meet. A fit that is good costs one more solve.
 */
final class Restarts {
    /** The {@link LackOfFit} above which a better optimum is looked for. */
    private static final double POOR = 0.5;

    private static final int SCREENED = 64;
    private static final int MOST_SEARCHES = 3;

    /** Two starts that differ by less than this share of every parameter's bounds are taken to end alike. */
    private static final double NEAR = 0.15;

    /** The share by which a loss must fall to be another optimum's. */
    private static final double BETTER = 1e-4;

    private final FitSession session;
    private final DataLikelihood data;

    private record Start(double[] shares, double[] point, double logLikelihood) {}

    Restarts(FitSession session, DataLikelihood data) {
        this.session = session;
        this.data = data;
    }

    /** Returns the start at which a model's equations come nearest to the data, of many that are spread over the bounds. */
    static Optional<List<Parameter>> screened(FitSession session) {
        DataLikelihood data = new DataLikelihood(session, new CurveRuns(session).curves);
        List<Parameter> parameters = session.parameters();
        return new Restarts(session, data)
                        .starts(
                                parameters.stream()
                                        .mapToDouble(Parameter::value)
                                        .toArray(),
                                data.ofMeans().orElseThrow().stream()
                                        .filter(i -> parameters.get(i).isFitted())
                                        .toArray(),
                                data.observed().stream()
                                        .map(ObservedSeries::region)
                                        .collect(Collectors.toSet()))
                        .stream()
                        .findFirst();
    }

    /** Returns the best of a finished search and of any further ones, which run from the parameters that they are handed. */
    Minimisation improve(Minimisation first, Function<List<Parameter>, Minimisation> search) {
        if (!first.optimum().converged() || first.free().length == 0) {
            return first;
        }
        Set<Integer> poor = poorRegions(first);
        if (poor.isEmpty()) {
            return first;
        }
        Minimisation best = first;
        int evaluations = first.evaluations() + SCREENED;
        for (List<Parameter> start : starts(first.optimum().point(), first.free(), poor)) {
            try {
                Minimisation other = search.apply(start);
                evaluations += other.evaluations();
                double loss = best.optimum().loss();
                if (other.optimum().converged() && other.optimum().loss() < loss - BETTER * Math.abs(loss)) {
                    best = other;
                    if (poorRegions(best).isEmpty()) {
                        break;
                    }
                }
            } catch (SolveException broken) {
                // The fit from the user's own start still stands.
            }
        }
        return best.asFrom(session.parameters(), evaluations);
    }

    private Set<Integer> poorRegions(Minimisation search) {
        data.predict(search.optimum().point());
        List<ObservedSeries> judged = LackOfFit.judged(session.specification(), data.observed());
        return data.series().stream()
                .filter(series ->
                        judged.contains(series.observed) && LackOfFit.of(series.observed, series.means) > POOR)
                .map(series -> series.observed.region())
                .collect(Collectors.toSet());
    }

    /**
     * Returns the most likely of many points spread over the bounds, no two of them near each other. A parameter's copies
     * for levels and dates move together, so fifty regions are screened as finely as one.
     *
     * @param regions those whose own parameters move. Any other region keeps its values
     */
    private List<List<Parameter>> starts(double[] point, int[] free, Set<Integer> regions) {
        List<Parameter> parameters = session.parameters();
        BitSet spreads = data.ofSpreads();
        data.ofMeans().ifPresent(spreads::andNot);
        List<List<Integer>> families = List.copyOf(Arrays.stream(free)
                .filter(i -> !spreads.get(i)
                        && !WeekdayFactors.isRatio(parameters.get(i).name()))
                .filter(i -> regions.stream().anyMatch(region -> session.specification()
                        .concerns(
                                parameters.get(i).name(),
                                session.history().regions().get(region).name())))
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> parameters.get(i).name().replaceFirst("\\[.*", ""), TreeMap::new, Collectors.toList()))
                .values());
        List<Start> screened = new ArrayList<>();
        for (double[] shares : families.isEmpty() ? new double[0][] : latinHypercube(families.size())) {
            double[] moved = point.clone();
            IntStream.range(0, shares.length).forEach(family -> families.get(family)
                    .forEach(i -> moved[i] = parameters.get(i).fromShare(shares[family])));
            screened.add(new Start(shares, moved, data.logLikelihood(moved)));
        }
        screened.sort(Comparator.comparingDouble(Start::logLikelihood).reversed());
        List<Start> chosen = new ArrayList<>();
        for (Start start : screened) {
            if (chosen.size() < MOST_SEARCHES
                    && Double.isFinite(start.logLikelihood())
                    && chosen.stream()
                            .allMatch(other -> MathArrays.distanceInf(other.shares(), start.shares()) >= NEAR)) {
                chosen.add(start);
            }
        }
        return chosen.stream()
                .map(start -> Minimisation.startingAt(parameters, start.point()))
                .toList();
    }

    private static double[][] latinHypercube(int dimensions) {
        Random random = new Random(1);
        double[][] points = new double[SCREENED][dimensions];
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, SCREENED).boxed().toList());
        for (int axis = 0; axis < dimensions; axis++) {
            Collections.shuffle(order, random);
            for (int i = 0; i < SCREENED; i++) {
                points[i][axis] = (order.get(i) + 0.5) / SCREENED;
            }
        }
        return points;
    }
}
