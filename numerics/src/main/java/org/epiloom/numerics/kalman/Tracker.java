package org.epiloom.numerics.kalman;

import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Parameter;

/** One model with its reports, ready for passes of the filter. One thread uses it. */
final class Tracker {
    /** The start is settled by the steps up to this many reports. */
    private static final int FIRST_REPORTS = 3;

    private static final int MOST_RESTARTS = 4;

    /** The sd of the log of a drifting parameter's start, unless it has a prior. */
    private static final double DRIFT_START_SD = 0.7;

    final StateSpaceModel model;
    final Coordinates coordinates;
    final Reports reports;

    private final RandomGenerator random;
    private final ParameterScale.Belief[] priors;
    private final int early;

    Tracker(StateSpaceModel model, Reports reports, RandomGenerator random) {
        this.model = model;
        this.reports = reports;
        this.random = random;
        coordinates = new Coordinates(model);
        priors = coordinates.scales.stream().map(Tracker::prior).toArray(ParameterScale.Belief[]::new);
        early = IntStream.rangeClosed(0, model.origin())
                .filter(step -> IntStream.range(0, model.channels().size())
                        .anyMatch(channel -> !Double.isNaN(reports.value(step, channel))))
                .limit(FIRST_REPORTS)
                .max()
                .orElse(0);
    }

    private static ParameterScale.Belief prior(ParameterScale scale) {
        ParameterScale.Belief prior = scale.parameter().isFitted() ? scale.prior() : new ParameterScale.Belief(0, 0);
        return scale.parameter().drift().isPresent() && !scale.hasPrior()
                ? new ParameterScale.Belief(prior.mean(), Math.min(DRIFT_START_SD, prior.sd()))
                : prior;
    }

    /** Returns the belief about a parameter before any data, by the model's index. */
    ParameterScale.Belief prior(int index) {
        return priors[index];
    }

    boolean isConstant(int index) {
        Parameter parameter = model.parameters().get(index);
        return parameter.isFitted() && parameter.drift().isEmpty() && model.role(index) != StateSpaceModel.Role.START;
    }

    /** Returns a pass through the first few reports, under the model's own priors. */
    KalmanPass opening() {
        return new KalmanPass(new Dynamics(coordinates, Volatility.USUAL, random), reports, priors, early, false);
    }

    /**
     * Filters all reports, with other beliefs about some parameters, by name. First it moves the fitted starting values until
     * the first reports leave them nearly alone, since the filter is linear about them.
     */
    KalmanPass pass(Volatility volatility, Map<String, ParameterScale.Belief> changed, boolean keepsAll) {
        ParameterScale.Belief[] beliefs = new ParameterScale.Belief[priors.length];
        Arrays.setAll(
                beliefs, i -> changed.getOrDefault(model.parameters().get(i).name(), priors[i]));
        Dynamics dynamics = new Dynamics(coordinates, volatility, random);
        int[] starts = Arrays.stream(coordinates.tracked)
                .filter(i -> model.role(i) == StateSpaceModel.Role.START
                        && !coordinates.scales.get(i).hasPrior())
                .toArray();
        double moved = starts.length;
        for (int restart = 0; restart < MOST_RESTARTS && moved > 0.7; restart++) {
            Map<Integer, ParameterScale.Belief> found =
                    new KalmanPass(dynamics, reports, beliefs, early, false).parameters();
            moved = 0;
            for (int index : starts) {
                double mean = found.getOrDefault(index, beliefs[index]).mean();
                moved = Math.max(moved, Math.abs(mean - beliefs[index].mean()));
                beliefs[index] = new ParameterScale.Belief(mean, beliefs[index].sd());
            }
        }
        return new KalmanPass(dynamics, reports, beliefs, model.origin(), keepsAll);
    }

    /** Returns the sum of the reports, which orders regions by how much they have to tell. */
    double total() {
        return IntStream.rangeClosed(0, model.origin())
                .mapToDouble(step -> Math.abs(reports.value(step, 0)))
                .filter(Double::isFinite)
                .sum();
    }
}
