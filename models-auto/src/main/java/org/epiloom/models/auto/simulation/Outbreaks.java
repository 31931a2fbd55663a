package org.epiloom.models.auto.simulation;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * Single outbreaks whose growth is drawn directly. Each is weekly incidence as {@code [region][week]}, from the week in
 * which it is noticed. Growth and decline are per week, on the log scale.
 */
final class Outbreaks {
    private Outbreaks() {}

    /** The growth fades towards a steady decline, as in Gompertz's curve. */
    static double[][] slowing(RandomDraws draws, World world) {
        double growth = draws.logUniform(0.4, 3);
        double foldsOfRise = draws.uniform(2, 7);
        double decline = draws.uniform(0.03, 0.4);
        double spreadOfStarts = draws.uniform(0.1, 1) * world.apartness() / growth;
        return incidence(
                draws,
                world,
                () -> turning(growth, decline, draws.normal(spreadOfStarts), foldsOfRise / growth * draws.factor(0.1)));
    }

    /**
     * It has spread unseen, and measures follow within a few e-folds of its being noticed: the faster it grows, the
     * sooner. They come at about one time in all regions, however few cases some have.
     */
    static double[][] checked(RandomDraws draws, World world) {
        double growth = draws.logUniform(0.4, 2.2);
        double weekOfMeasures = draws.uniform(0, 3) / growth;
        double weeksToTakeHold = draws.uniform(0.5, 2);
        double decline = draws.logUniform(0.03, 0.9);
        double spreadOfMeasures = draws.uniform(0.1, 0.6) * world.apartness();
        return incidence(
                draws,
                world,
                () -> turning(
                        growth * draws.factor(0.15),
                        decline * draws.factor(0.25),
                        weekOfMeasures + draws.normal(spreadOfMeasures),
                        weeksToTakeHold));
    }

    /** It is past its peak when the reports begin, as an outbreak from one source often is. */
    static double[][] waning(RandomDraws draws, World world) {
        double decline = draws.logUniform(0.15, 2);
        double lastDecline = decline * draws.uniform(0, 1);
        double weeksOfEasing = draws.logUniform(4, 30);
        return incidence(draws, world, () -> turning(-decline * draws.factor(0.15), lastDecline, 0, weeksOfEasing));
    }

    /** Returns a growth that holds until some week, and then nears a decline by an e-fold in some weeks. */
    private static DoubleUnaryOperator turning(double growth, double decline, double start, double weeks) {
        return week -> (growth + decline) * Math.exp(-Math.max(0, week - start) / weeks) - decline;
    }

    private static double[][] incidence(RandomDraws draws, World world, Supplier<DoubleUnaryOperator> regionalGrowth) {
        double drift = draws.uniform(0.02, 0.15);
        double[] common = draws.wander(world.weeks(), drift, 5, 0.5);
        double[][] incidence = new double[world.regions()][world.weeks()];
        for (double[] region : incidence) {
            double[] own = draws.wander(world.weeks(), drift, 5, 0.5);
            DoubleUnaryOperator growth = regionalGrowth.get();
            double log = 0;
            for (int week = 0; week < region.length; week++) {
                region[week] = Math.exp(log);
                log += growth.applyAsDouble(week + 0.5) + common[week] + own[week];
            }
        }
        return incidence;
    }
}
