package org.epiloom.api.filter;

import java.math.BigDecimal;
import java.util.random.RandomGenerator;
import org.epiloom.api.solve.SolveException;

/**
 * The bootstrap particle filter (Gordon, Salmond and Smith 1993), with systematic resampling. It goes one step at a time,
 * so that a method can look at the particles or perturb their parameters on the way. One thread uses it.
 *
 * <pre>{@code
 * double logLikelihood = new ParticleFilter(model, 1000, random).logLikelihood(parameters);
 * }</pre>
 */
public final class ParticleFilter {
    private final StateSpaceModel model;
    private final RandomGenerator random;
    private final int channels;
    private final double[] weights;
    private double[][] states;
    private double[][] parameters;
    private double[][] spareStates;
    private double[][] spareParameters;
    private double effectiveSize;
    private String failure = "";
    private String breakdown = "";

    /** Makes a filter of so many particles. */
    public ParticleFilter(StateSpaceModel model, int particles, RandomGenerator random) {
        this.model = model;
        this.random = random;
        channels = model.channels().size();
        weights = new double[particles];
        states = new double[particles][model.size()];
        spareStates = new double[particles][model.size()];
        parameters = new double[particles][model.parameters().size()];
        spareParameters = new double[particles][model.parameters().size()];
    }

    /** Returns the log of an unbiased estimate of the likelihood of all reports, which is minus infinity after a failure. */
    public double logLikelihood(double[] values) {
        setParameters(values);
        double total = 0;
        for (int step = 0; step <= model.origin() && total > Double.NEGATIVE_INFINITY; step++) {
            total += step(step);
        }
        return total;
    }

    /** Gives every particle the same values of all parameters. */
    public void setParameters(double[] values) {
        for (double[] own : parameters) {
            System.arraycopy(values, 0, own, 0, own.length);
        }
    }

    /**
     * Moves the particles through a step, or starts them at step 0, and resamples them by its reports.
     *
     * @return the log-likelihood of those reports given the earlier ones. If every particle fails it is minus infinity,
     *     and they go on unweighted
     */
    public double step(int step) {
        failure = step == 0 ? "" : failure;
        breakdown = "";
        for (int i = 0; i < states.length; i++) {
            try {
                if (step == 0) {
                    model.start(parameters[i], states[i]);
                } else {
                    model.advance(step, parameters[i], states[i], random);
                }
                weights[i] = 0;
            } catch (SolveException broken) {
                breakdown = String.valueOf(broken.getMessage());
                weights[i] = Double.NEGATIVE_INFINITY;
            }
        }
        boolean weighed = !breakdown.isEmpty();
        double highest = highest();
        int channel = 0;
        for (; channel < channels && highest > Double.NEGATIVE_INFINITY; channel++) {
            double report = model.report(step, channel);
            if (!Double.isNaN(report)) {
                for (int i = 0; i < states.length; i++) {
                    weights[i] += model.logDensity(channel, states[i], report);
                }
                weighed = true;
                highest = highest();
            }
        }
        effectiveSize = highest == Double.NEGATIVE_INFINITY ? 0 : states.length;
        if (effectiveSize == 0) {
            failure = !failure.isEmpty()
                    ? failure
                    : "on " + model.date(step)
                            + (channel == 0
                                    ? ", no particle could be run: " + breakdown
                                    : ", no particle could have given the report of "
                                            + model.channels().get(channel - 1).signal()
                                            + (model.regions().size() == 1
                                                    ? ""
                                                    : " in "
                                                            + model.channels()
                                                                    .get(channel - 1)
                                                                    .region())
                                            + ", which is "
                                            + BigDecimal.valueOf(model.report(step, channel - 1))
                                                    .stripTrailingZeros()
                                                    .toPlainString());
        }
        return weighed && effectiveSize > 0 ? highest + resample(highest) : highest;
    }

    private double highest() {
        double highest = Double.NEGATIVE_INFINITY;
        for (double weight : weights) {
            highest = weight > highest ? weight : highest;
        }
        return highest;
    }

    /** Returns the log of the mean weight, less the highest. */
    private double resample(double highest) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.exp(weights[i] - highest);
            sum += weights[i];
            squares += weights[i] * weights[i];
        }
        effectiveSize = sum * sum / squares;
        double offset = 1 - random.nextDouble();
        double passed = weights[0];
        int parent = 0;
        for (int i = 0; i < weights.length; i++) {
            while (passed < Math.min(sum, (i + offset) * sum / weights.length)) {
                passed += weights[++parent];
            }
            System.arraycopy(states[parent], 0, spareStates[i], 0, spareStates[i].length);
            System.arraycopy(parameters[parent], 0, spareParameters[i], 0, spareParameters[i].length);
        }
        double[][] old = states;
        states = spareStates;
        spareStates = old;
        old = parameters;
        parameters = spareParameters;
        spareParameters = old;
        return Math.log(sum / weights.length);
    }

    /** Returns the number of particles. */
    public int size() {
        return states.length;
    }

    /** Returns a particle's state. The array is live until the next step. */
    public double[] state(int particle) {
        return states[particle];
    }

    /** Returns a particle's parameters. The array is live until the next step, and may be changed. */
    public double[] parameters(int particle) {
        return parameters[particle];
    }

    /** Returns how many equally weighted particles the last step's weights were worth. */
    public double effectiveSize() {
        return effectiveSize;
    }

    /** Returns the date and the cause of the first step since the start at which every particle failed, or empty text. */
    public String failure() {
        return failure;
    }
}
