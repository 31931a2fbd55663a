package org.epiloom.models.auto.simulation;

import java.util.Arrays;

/** The kinds of epidemic that are simulated. */
enum Epidemic {
    SEASONAL(0.21),
    PANDEMIC(0.19),
    ENDEMIC(0.11),
    OUTBREAK(0.04),
    /** One outbreak whose growth slows from early on, as most do once they are noticed. */
    SLOWING_OUTBREAK(0.06),
    YEARLY_WAVES(0.2),
    IRREGULAR_WAVES(0.1),
    /** No waves at all: a level that is steady, or wanders with or without momentum. */
    WANDERING(0.09);

    private final double share;

    Epidemic(double share) {
        this.share = share;
    }

    static Epidemic draw(RandomDraws draws) {
        double left = draws.uniform(0, 1);
        for (Epidemic kind : values()) {
            left -= kind.share;
            if (left < 0) {
                return kind;
            }
        }
        return WANDERING;
    }

    /** Returns whether the simulation starts with the first cases. */
    boolean isNew() {
        return this == PANDEMIC || isOutbreak();
    }

    boolean isOutbreak() {
        return this == OUTBREAK || this == SLOWING_OUTBREAK;
    }

    /** Returns weekly incidence as {@code [region][week]}, in no particular unit. */
    double[][] incidence(RandomDraws draws, World world) {
        return switch (this) {
            case SEASONAL -> seasonal(draws, world);
            case PANDEMIC -> single(draws, world, Strain.pandemic(draws), draws.uniform(0.064, 0.256));
            case ENDEMIC -> single(draws, world, Strain.endemic(draws), draws.uniform(0.024, 0.128));
            case OUTBREAK -> single(draws, world, Strain.outbreak(draws), draws.uniform(0.016, 0.16));
            case SLOWING_OUTBREAK -> slowing(draws, world);
            case YEARLY_WAVES -> Waves.draw(draws, world, true);
            case IRREGULAR_WAVES -> Waves.draw(draws, world, false);
            case WANDERING -> wandering(draws, world);
        };
    }

    private static double[][] single(RandomDraws draws, World world, Strain strain, double drift) {
        return new CoupledSeirs(draws, world, drift, strain.isEstablished)
                .add(strain, 0, 1)
                .incidence();
    }

    private static double[][] seasonal(RandomDraws draws, World world) {
        CoupledSeirs strains = new CoupledSeirs(draws, world, draws.uniform(0.013, 0.09), true);
        strains.add(Strain.seasonal(draws), 0, 1);
        for (int more = draws.integer(0, 2); more > 0; more--) {
            strains.add(Strain.seasonal(draws), draws.uniform(-3, 10), draws.logUniform(0.15, 1));
        }
        return strains.incidence();
    }

    /** The growth fades towards a steady decline, as in Gompertz's curve. Early on it includes the finding of cases. */
    private static double[][] slowing(RandomDraws draws, World world) {
        double firstGrowth = draws.logUniform(0.4, 3);
        double foldsOfRise = draws.uniform(2.5, 9);
        double decline = draws.uniform(0.03, 0.4);
        double spreadOfStarts = draws.uniform(0.1, 1) * world.apartness() / firstGrowth;
        double drift = draws.uniform(0.02, 0.15);
        double[] common = draws.wander(world.weeks(), drift, 5, 0.5);
        double[][] incidence = new double[world.regions()][world.weeks()];
        for (double[] region : incidence) {
            double[] own = draws.wander(world.weeks(), drift, 5, 0.5);
            double start = draws.normal(spreadOfStarts);
            double weeksOfFading = foldsOfRise / firstGrowth * draws.factor(0.1);
            double log = 0;
            for (int week = 0; week < region.length; week++) {
                region[week] = Math.exp(log);
                double left = Math.exp(-Math.max(0, week - start) / weeksOfFading);
                log += (firstGrowth + decline) * left - decline + common[week] + own[week];
            }
        }
        return incidence;
    }

    private static double[][] wandering(RandomDraws draws, World world) {
        double weeklyChange = draws.chance(0.35) ? 0 : draws.logUniform(0.02, 0.25);
        double momentum = draws.logUniform(0.1, 6);
        double kept = 1 - draws.logUniform(0.003, 0.2);
        double commonShare = draws.chance(0.3) ? 0 : draws.uniform(0, 1);
        double[] common = draws.wander(world.weeks(), weeklyChange * Math.sqrt(commonShare), momentum, 0);
        double[][] incidence = new double[world.regions()][];
        for (int region = 0; region < incidence.length; region++) {
            double[] logs = draws.wander(world.weeks(), weeklyChange * Math.sqrt(1 - commonShare), momentum, 0);
            for (int week = 1; week < logs.length; week++) {
                logs[week] += common[week] + kept * logs[week - 1];
            }
            incidence[region] = Arrays.stream(logs).map(Math::exp).toArray();
        }
        return incidence;
    }
}
