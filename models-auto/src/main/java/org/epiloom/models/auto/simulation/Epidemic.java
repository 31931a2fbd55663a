package org.epiloom.models.auto.simulation;

import java.util.Arrays;

/** The kinds of epidemic that are simulated. */
enum Epidemic {
    SEASONAL(0.2),
    PANDEMIC(0.18),
    ENDEMIC(0.1),
    /** One outbreak that arises from transmission, and may run its whole course. */
    OUTBREAK(0.03),
    SLOWING_OUTBREAK(0.02),
    CHECKED_OUTBREAK(0.08),
    WANING_OUTBREAK(0.04),
    YEARLY_WAVES(0.18),
    IRREGULAR_WAVES(0.08),
    /** No waves at all: a level that is steady, shifts, or wanders with or without momentum, and is drawn back. */
    WANDERING(0.06),
    /** A level whose past tells nothing of its direction, so that the network learns when to see no pattern. */
    RANDOM_WALK(0.03);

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

    /** Returns whether the simulation starts with the first reports. */
    boolean isNew() {
        return this == PANDEMIC || isOutbreak();
    }

    boolean isOutbreak() {
        return this == OUTBREAK || this == SLOWING_OUTBREAK || this == CHECKED_OUTBREAK || this == WANING_OUTBREAK;
    }

    boolean isWaveless() {
        return this == WANDERING || this == RANDOM_WALK;
    }

    /** Returns weekly incidence as {@code [region][week]}, in no particular unit. */
    double[][] incidence(RandomDraws draws, World world) {
        return switch (this) {
            case SEASONAL -> seasonal(draws, world);
            case PANDEMIC -> single(draws, world, Strain.pandemic(draws), draws.uniform(0.064, 0.256));
            case ENDEMIC -> single(draws, world, Strain.endemic(draws), draws.uniform(0.024, 0.128));
            case OUTBREAK -> single(draws, world, Strain.outbreak(draws), draws.uniform(0.016, 0.16));
            case SLOWING_OUTBREAK -> Outbreaks.slowing(draws, world);
            case CHECKED_OUTBREAK -> Outbreaks.checked(draws, world);
            case WANING_OUTBREAK -> Outbreaks.waning(draws, world);
            case YEARLY_WAVES -> Waves.draw(draws, world, true);
            case IRREGULAR_WAVES -> Waves.draw(draws, world, false);
            case WANDERING -> wandering(draws, world);
            case RANDOM_WALK -> randomWalk(draws, world);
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

    private static double[][] randomWalk(RandomDraws draws, World world) {
        double step = draws.logUniform(0.03, 0.25);
        double commonShare = draws.chance(0.5) ? 0 : draws.uniform(0, 1);
        double[] common = new double[world.weeks()];
        Arrays.setAll(common, week -> draws.factor(step * Math.sqrt(commonShare)));
        double ownStep = step * Math.sqrt(1 - commonShare);
        double[][] incidence = new double[world.regions()][world.weeks()];
        for (double[] region : incidence) {
            Arrays.setAll(region, week -> week == 0 ? 1 : region[week - 1] * common[week] * draws.factor(ownStep));
        }
        return incidence;
    }

    private static double[][] wandering(RandomDraws draws, World world) {
        double weeklyChange = draws.chance(0.35) ? 0 : draws.logUniform(0.02, 0.25);
        double momentum = draws.logUniform(0.1, 6);
        double chanceOfShift = draws.chance(0.4) ? draws.logUniform(0.003, 0.04) : 0;
        double kept = 1 - draws.logUniform(0.003, 0.2);
        double commonShare = draws.chance(0.3) ? 0 : draws.uniform(0, 1);
        double[] common = draws.wander(world.weeks(), weeklyChange * Math.sqrt(commonShare), momentum, 0);
        double[][] incidence = new double[world.regions()][];
        for (int region = 0; region < incidence.length; region++) {
            double[] logs = draws.wander(world.weeks(), weeklyChange * Math.sqrt(1 - commonShare), momentum, 0);
            for (int week = 1; week < logs.length; week++) {
                logs[week] +=
                        common[week] + kept * logs[week - 1] + (draws.chance(chanceOfShift) ? draws.normal(0.3) : 0);
            }
            incidence[region] = Arrays.stream(logs).map(Math::exp).toArray();
        }
        return incidence;
    }
}
