package org.epiloom.api.filter;

import java.time.LocalDate;
import java.util.List;
import java.util.random.RandomGenerator;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.solve.SolveException;

/**
 * A flow model and its data as a filter sees them. A state is an array of {@link #size()} numbers that can be copied,
 * changed and resumed. Step 0 ends at t = 0, and each later step is one period. One thread uses it. The framework implements this.
 */
public interface StateSpaceModel {
    /** What a parameter acts on. */
    enum Role {
        /** Only the state at t = 0. */
        START,
        /** Only how reports scatter about what is expected. */
        SPREAD,
        /** The rate of new infections, which rises with it. */
        TRANSMISSION,
        /** Anything else. */
        OTHER
    }

    /**
     * One reported signal in one region.
     *
     * @param signal the signal's name
     * @param region the region's name
     */
    record Channel(String signal, String region) {}

    /** Returns the model's region, or all of them if they are one of its axes. */
    List<String> regions();

    /** Returns all parameters. One that no report can depend on is fixed, unless it has a prior. */
    List<Parameter> parameters();

    /** Returns what a parameter acts on. */
    Role role(int parameter);

    /** Returns the step that ends at the origin. */
    int origin();

    /** Returns the number of steps to forecast after it. */
    int horizon();

    /** Returns the last day of a step. */
    LocalDate date(int step);

    /** Returns whether curves are kept, as they are at the last origin. Then trajectories should begin at step 0. */
    boolean wantsCurves();

    /** Returns the length of a state. */
    int size();

    /**
     * Returns a number shared by the elements of a state between which flows move people, so that their sum changes only
     * by births and deaths. It is -1 for an element that is no compartment.
     */
    int pool(int element);

    /**
     * Returns the index in {@link #regions()} of an element that is an infected compartment, such as E or I. It is -1 for
     * any other element.
     */
    int infectedRegion(int element);

    /** Returns the size of one person, which is below 1 for a model in shares. */
    double unit();

    /**
     * Writes the state at t = 0.
     *
     * @throws SolveException if these parameters give none
     */
    void start(double[] parameters, double[] state);

    /**
     * Moves a state from the end of the step before to the end of this one, at random if the model runs at random.
     *
     * @throws SolveException if it cannot
     */
    void advance(int step, double[] parameters, double[] state, RandomGenerator random);

    /** Returns the reported signals of each region. A channel is known by its index here. */
    List<Channel> channels();

    /** Returns a channel's report, or NaN if there is none to use. After a gap in running totals it covers the gap. */
    double report(int step, int channel);

    /** Returns the index of the element of a state that holds a channel's expected report. */
    int expectation(int channel);

    /** Returns how a channel's reports scatter. */
    Distribution distribution(int channel);

    /** Returns whether a channel's expected reports have a factor for each day of the week. */
    boolean hasWeekdays(int channel);

    /** Returns the variance of a report with a given mean. The state supplies the spread, such as a dispersion. */
    double variance(int channel, double[] state, double mean);

    /** Returns the log density of a report in a state, with every constant. */
    double logDensity(int channel, double[] state, double report);

    /** Returns R0 at some parameters, or NaN. With several regions it is the first one's. */
    double basicReproductionNumber(double[] parameters);

    /** Writes Rt in a state, at the index of each parameter of {@link Role#TRANSMISSION}: that of its region, or NaN. */
    void reproductionNumbers(int step, double[] parameters, double[] state, double[] into);

    /**
     * Returns a forecast for each region from equally likely trajectories that reach through the horizon: its quantiles
     * and samples, and from those that begin at step 0 its curves, bands and what-ifs.
     */
    List<Forecast> forecasts(List<Trajectory> trajectories, RandomGenerator random);
}
