package org.epiloom.numerics.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epiloom.api.filter.StateSpaceModel;

/**
 * One run of the filter through a model's reports. A lone outlier is weighted down. A second large miss on
 * the same side means that something has changed, and the step is taken again with more noise.
 */
final class KalmanPass {
    /** The degrees of freedom of Student's t by which misses count, in the likelihood and in learning the noise. */
    private static final double LIKELIHOOD_DEGREES = 6;

    private static final double NOISE_DEGREES = 8;

    /** In standard deviations: a large miss, the miss before it that makes it a change, and one that is weighted down. */
    private static final double LARGE = 2;

    private static final double ALSO_LARGE = 1.5;
    private static final double OUTLYING = 2.5;

    /** After a change, the step of what drifts is up to this many times as large. */
    private static final double LARGEST_SHOCK = 3;

    /** The sd of the log of the infected at the start, beyond what fitted starting values give. */
    private static final double START_SD = 0.5;

    /** A bounded parameter's mean keeps this far from its bounds, so that differences can be taken. */
    private static final double MARGIN = 0.01;

    private static final int FEWEST_COLUMNS = 30;
    private static final int MOST_COLUMNS = 200;

    final Dynamics dynamics;
    final ReportNoise noise;

    /** The belief after each step, or after the last one only. */
    final List<SquareRootGaussian> beliefs = new ArrayList<>();

    private final Coordinates coordinates;
    private final StateSpaceModel model;
    private final Reports reports;
    private final int rank;

    /** Each channel's last miss, in standard deviations, or NaN before its first report. */
    private final double[] misses;

    /** For how many reports in a row each channel has missed by much on one side. */
    private final int[] runs;

    private double logLikelihood;

    /**
     * Filters up to a step.
     *
     * @param priors the belief about each fitted parameter, by the model's index
     */
    KalmanPass(Dynamics dynamics, Reports reports, ParameterScale.Belief[] priors, int last, boolean keepsAll) {
        this.dynamics = dynamics;
        this.reports = reports;
        coordinates = dynamics.coordinates;
        model = coordinates.model;
        noise = new ReportNoise(dynamics, priors);
        rank = Math.max(
                FEWEST_COLUMNS,
                Math.min(
                        MOST_COLUMNS,
                        4 * coordinates.tracked.length + 2 * model.channels().size()));
        misses = new double[model.channels().size()];
        Arrays.fill(misses, Double.NaN);
        runs = new int[misses.length];
        SquareRootGaussian belief = bounded(
                update(0, dynamics.start(bounded(prior(priors))).plus(dynamics.infectedNoise(START_SD)), false));
        for (int step = 1; step <= last; step++) {
            if (keepsAll) {
                beliefs.add(belief);
            }
            belief = step(step, belief.mark());
        }
        beliefs.add(belief);
    }

    private SquareRootGaussian prior(ParameterScale.Belief[] priors) {
        double[] mean = new double[coordinates.size];
        double[][] columns = new double[coordinates.tracked.length][coordinates.size];
        for (int place = 0; place < columns.length; place++) {
            ParameterScale.Belief belief = priors[coordinates.tracked[place]];
            mean[coordinates.row(place)] = belief.mean();
            columns[place][coordinates.row(place)] = belief.sd();
        }
        return new SquareRootGaussian(mean, columns);
    }

    private SquareRootGaussian step(int step, SquareRootGaussian before) {
        noise.publish();
        SquareRootGaussian predicted =
                dynamics.predict(step, before.plus(dynamics.noise(step, 1, 1)).compressed(rank));
        noise.probe(step, before.mean);
        double shock = 0;
        for (int channel = 0; channel < misses.length; channel++) {
            shock = Math.max(shock, score(step, channel, predicted));
        }
        if (shock > 0) {
            double factor = Math.min(LARGEST_SHOCK, shock / LARGE);
            predicted = dynamics.predict(
                    step, before.plus(dynamics.noise(step, factor, shock)).compressed(rank));
        }
        return bounded(update(step, predicted, shock > 0));
    }

    /** A report in the filter's coordinates, with the variance of its noise. */
    private record Reading(double value, double variance, double mean) {}

    /** The noise is that of a mean between the prediction and the report. The log of a noisy report is too low by half its variance. */
    private Reading reading(int step, int channel, SquareRootGaussian belief) {
        int row = model.expectation(channel);
        double value = coordinates.coordinate(row, reports.value(step, channel));
        double spread = belief.variance(row);
        double first = noise.variance(channel, dynamics.state, coordinates.value(row, belief.mean[row]));
        double mean = coordinates.value(row, belief.mean[row] + spread / (spread + first) * (value - belief.mean[row]));
        double variance = noise.variance(channel, dynamics.state, mean);
        double bias = model.distribution(channel).isOfCounts() ? variance / 2 : 0;
        return new Reading(value + bias, variance + reports.revisionVariance(step, channel), mean);
    }

    /** Adds a report to the likelihood and learns from it. Returns its miss if that shows a change, and otherwise 0. */
    private double score(int step, int channel, SquareRootGaussian predicted) {
        if (Double.isNaN(reports.value(step, channel))) {
            return 0;
        }
        int row = model.expectation(channel);
        Reading reading = reading(step, channel, predicted);
        double total = predicted.variance(row) + reading.variance();
        double miss = (reading.value() - predicted.mean[row]) / Math.sqrt(total);
        logLikelihood -= Math.log(total) / 2
                + (LIKELIHOOD_DEGREES + 1) / 2 * Math.log(1 + miss * miss / (LIKELIHOOD_DEGREES - 1));
        boolean first = Double.isNaN(misses[channel]);
        boolean changed = Math.abs(miss) > LARGE && (first || Math.signum(miss) * misses[channel] > ALSO_LARGE);
        runs[channel] = changed ? runs[channel] + 1 : 0;
        // Noise is learned from how a miss differs from the last one, or a filter that lags would take its lag for
        // noise.
        double jump = first ? miss : (miss - misses[channel]) / Math.sqrt(2);
        misses[channel] = miss;
        if (!changed) {
            noise.learn(
                    channel,
                    reading.mean(),
                    total,
                    (NOISE_DEGREES + 1) * jump * jump / (NOISE_DEGREES - 2 + jump * jump));
        }
        return changed ? Math.abs(miss) : 0;
    }

    private SquareRootGaussian update(int step, SquareRootGaussian predicted, boolean afterShock) {
        SquareRootGaussian belief = predicted;
        for (int channel = 0; channel < misses.length; channel++) {
            if (!Double.isNaN(reports.value(step, channel))) {
                int row = model.expectation(channel);
                Reading reading = reading(step, channel, belief);
                double spread = belief.variance(row);
                double miss = reading.value() - belief.mean[row];

                double total = spread + reading.variance();
                double excess = step == 0 || (afterShock && runs[channel] > 0)
                        ? 1
                        : Math.max(1, Math.pow(miss * miss / total / (OUTLYING * OUTLYING), 0.75));
                belief = belief.given(row, reading.value(), total * excess - spread);
            }
        }
        return belief;
    }

    /** Brings the means of the parameters within their bounds, and those of the state to what is possible. */
    private SquareRootGaussian bounded(SquareRootGaussian belief) {
        SquareRootGaussian inside = belief;
        for (int place = 0; place < coordinates.tracked.length; place++) {
            ParameterScale scale = coordinates.scale(place);
            double margin = Math.min(MARGIN, (scale.highest() - scale.lowest()) / 4);
            double mean = inside.mean[coordinates.row(place)];
            double allowed = Math.max(scale.lowest() + margin, Math.min(scale.highest() - margin, mean));
            inside = allowed == mean ? inside : inside.shifted(coordinates.row(place), allowed);
        }
        double[] mean = inside.mean.clone();
        for (int i = 0; i < model.size(); i++) {
            // Infection can always come from outside, and the filter could not bring it back from nobody.
            mean[i] = model.infectedRegion(i) >= 0 ? Math.max(mean[i], MARGIN) : mean[i];
        }
        return inside.mapped(mean, inside.columns);
    }

    SquareRootGaussian last() {
        return beliefs.get(beliefs.size() - 1);
    }

    /** Returns the log-likelihood of the predictions one step ahead, up to a constant. */
    double logLikelihood() {
        return logLikelihood;
    }

    /** Returns for how many of its latest reports in a row a channel was far off on one side. */
    int missesInARow(int channel) {
        return runs[channel];
    }

    /** Returns the final belief about each fitted parameter, by the model's index. */
    Map<Integer, ParameterScale.Belief> parameters() {
        Map<Integer, ParameterScale.Belief> found = new TreeMap<>();
        for (int place = 0; place < coordinates.tracked.length; place++) {
            int row = coordinates.row(place);
            found.put(
                    coordinates.tracked[place],
                    new ParameterScale.Belief(last().mean[row], Math.sqrt(last().variance(row))));
        }
        IntStream.range(0, noise.indexes.length).forEach(place -> found.put(noise.indexes[place], noise.belief(place)));
        return found;
    }

    /** Returns the log-likelihood as it is trusted to choose between passes: by half, since no model is quite right. */
    double evidence() {
        return 0.5 * logLikelihood;
    }

    /** Returns the log of Rt at the origin, or NaN. */
    double logNumber() {
        return dynamics.logNumber(last()).mean[0];
    }

    /** Takes the regions' mean as one more reading of this region's Rt at the origin. */
    void weigh(SharedGrowth regions) {
        SquareRootGaussian number = dynamics.logNumber(last());
        if (Double.isFinite(number.mean[0] + number.variance(0))) {
            beliefs.set(
                    beliefs.size() - 1,
                    bounded(last().given(number.row(0), regions.mean() - number.mean[0], regions.variance())));
        }
    }
}
