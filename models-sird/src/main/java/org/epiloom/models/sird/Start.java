package org.epiloom.models.sird;

import java.util.List;
import java.util.Locale;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.StartingState;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.SkipException;

/**
 * The people in each compartment at t = 0, summed over the regions of a fit.
 *
 * @param susceptible S
 * @param infected I
 * @param recovered R
 * @param estimated whether I was estimated, for want of a count of active cases
 */
record Start(double susceptible, double infected, double recovered, boolean estimated) {
    static Start of(FitContext context) {
        History history = context.history();
        List<StartingState> reported = history.regions().stream()
                .map(region -> StartingState.of(history, region))
                .toList();
        double people =
                history.regions().stream().mapToDouble(Start::population).sum();
        double infected = context.initial("I")
                .orElse(reported.stream().mapToDouble(StartingState::active).sum());
        double recovered = context.initial("R")
                .orElse(reported.stream().mapToDouble(StartingState::recovered).sum());
        double susceptible = context.initial("S").orElse(Math.max(0, people - infected - recovered));
        // Half a person allows for rounding in the scenario's numbers.
        if (susceptible + infected + recovered > people + 0.5) {
            throw new SkipException(String.format(
                    Locale.ROOT,
                    "S, I and R start with %.0f people, but the population is %.0f",
                    susceptible + infected + recovered,
                    people));
        }
        return new Start(
                susceptible,
                infected,
                recovered,
                context.initial("I").isEmpty() && reported.stream().anyMatch(StartingState::estimated));
    }

    static double population(Region region) {
        return region.population().orElseThrow(() -> new SkipException("needs the population of " + region.name()));
    }
}
