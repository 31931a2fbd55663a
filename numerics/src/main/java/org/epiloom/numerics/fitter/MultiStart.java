package org.epiloom.numerics.fitter;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.option.Option;

/** Runs a search from the parameters' own starts and then from random ones, and keeps the best. */
record MultiStart(Search search, int starts, int budget, double tolerance) implements Fitter {
    private static final int TRIES_FOR_A_START = 100;
    private static final Option<Integer> STARTS = Option.integer(
                    "starts",
                    "How many searches to run: the first from the parameters' own starts, and the others from seeded"
                            + " random points within the bounds.",
                    1,
                    10_000)
            .orElse(1);

    /** Returns a search as a plugin, with the options that every such fitter has. */
    static Plugin<Fitter> plugin(
            Description.Builder description, int usualBudget, double usualTolerance, Search search) {
        Option<Integer> budget = Option.integer(
                        "max_evaluations", "How often the model may be evaluated from each start.", 1, 100_000_000)
                .orElse(usualBudget);
        Option<Double> tolerance = Option.number(
                        "tolerance",
                        "A search has converged when it can lower the loss by no more than this share.",
                        0,
                        1)
                .orElse(usualTolerance);
        return Plugin.of(
                description.options(STARTS, budget, tolerance),
                options -> new MultiStart(search, options.get(STARTS), options.get(budget), options.get(tolerance)));
    }

    @Override
    public Optimum minimise(Objective objective, RandomGenerator random) {
        Optimum best = searchOnce(objective, false, random);
        for (int i = 1; i < starts; i++) {
            Optimum other = searchOnce(objective, true, random);
            best = other.loss() < best.loss() ? other : best;
        }
        return best;
    }

    private Optimum searchOnce(Objective objective, boolean atRandom, RandomGenerator random) {
        UnitCubeObjective landscape = new UnitCubeObjective(objective, budget);
        double[] start = landscape.best();
        try {
            for (int tries = 0; tries < TRIES_FOR_A_START; tries++) {
                if (atRandom || tries > 0) {
                    Arrays.setAll(start, i -> random.nextDouble());
                }
                if (landscape.loss(start) < Double.POSITIVE_INFINITY) {
                    search.run(landscape, tolerance, random);
                    return landscape.optimum("");
                }
            }
            return landscape.optimum("the loss is not finite at the start, nor at any other point tried");
        } catch (UnitCubeObjective.Stopped stopped) {
            return landscape.optimum(String.valueOf(stopped.getMessage()));
        }
    }
}
