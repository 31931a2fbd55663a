package org.epiloom.engine.task;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.epiloom.api.model.Forecast;

/**
 * One piece of work. With the study, it holds all that its result depends on, so it can run in any order and anywhere.
 *
 * @param wantsCurves whether a fit keeps its curves, as it does at the last origin
 * @param record earlier stages' forecasts, for calibrating and combining
 * @param share its place in a fan-out
 */
public record Task(
        Stage stage,
        String model,
        LocalDate origin,
        List<String> regions,
        boolean wantsCurves,
        ForecastArchive record,
        Share share) {

    /** Makes a task that is no part of a fan-out. */
    public Task(
            Stage stage,
            String model,
            LocalDate origin,
            List<String> regions,
            boolean wantsCurves,
            ForecastArchive record) {
        this(stage, model, origin, regions, wantsCurves, record, new Share(0, 0, List.of(), List.of()));
    }

    /**
     * A task's place in the work that follows a fit.
     *
     * @param fanOut which of the model's fan-outs it belongs to
     * @param part which part it is
     * @param fits the fit's estimates
     * @param parts the results of all parts, for the task that gathers them
     */
    public record Share(int fanOut, int part, List<Forecast> fits, List<Forecast> parts) {}

    /** What a task does. */
    public enum Stage {
        /** Fits a model to one region, or a joint model to all. */
        FIT,
        /** Runs one chain of a sampler, or one pass of a filter. */
        PART,
        /** Sums up a fit's chains or passes. */
        GATHER,
        /** Gives quantiles from the model's earlier errors, in all regions at once. */
        CALIBRATE,
        /** Gives quantiles from the fit itself, where calibration gave none. */
        SAMPLE,
        /** Combines other models' forecasts. */
        COMBINE
    }

    /** Returns the task's seed, which follows from the scenario's and from which task this is. */
    long seed(long scenarioSeed, Stage of) {
        return seed(scenarioSeed, of.name() + '\n' + model + '\n' + origin + '\n' + String.join("\n", regions));
    }

    static long seed(long scenarioSeed, String identity) {
        long seed = scenarioSeed;
        for (int i = 0; i < identity.length(); i++) {
            seed = new SplittableRandom(seed + identity.charAt(i)).nextLong();
        }
        return seed;
    }
}
