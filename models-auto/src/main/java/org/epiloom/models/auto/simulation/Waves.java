package org.epiloom.models.auto.simulation;

import static org.epiloom.models.auto.simulation.World.YEAR;

/** Waves that are drawn directly, so that the network does not rely on one mechanism: a rise, a rounded top and a fall. */
final class Waves {
    private static final int WEEKS_OF_RISE = 45;
    private static final int WEEKS_OF_FALL = 60;

    private final RandomDraws draws;
    private final World world;
    private final double[][] incidence;
    /** The growth and the decline per week, far from the top. */
    private final double rise;

    private final double fall;
    private final double spreadOfTiming;
    private final double spreadOfRegions;
    private final double[] usualDelays;

    private Waves(RandomDraws draws, World world, double pace) {
        this.draws = draws;
        this.world = world;
        incidence = new double[world.regions()][world.weeks()];
        rise = pace * draws.uniform(0.18, 0.65);
        fall = rise * draws.uniform(0.45, 1.1);
        spreadOfTiming = draws.uniform(0.3, 2.5) * world.apartness();
        spreadOfRegions = draws.uniform(0.1, 0.5);
        usualDelays = world.sites().stream()
                .mapToDouble(site -> spreadOfTiming * (0.6 * site.east() + draws.normal(0.4)))
                .toArray();
    }

    /** Returns weekly incidence as {@code [region][week]}, with a wave in each year or at irregular times. */
    static double[][] draw(RandomDraws draws, World world, boolean areYearly) {
        Waves waves = new Waves(draws, world, areYearly ? 1 : 0.7);
        double peakWeek = world.winter() + draws.uniform(-3, 8);
        double jitter = areYearly ? draws.uniform(1, 5) : 0;
        double spreadOfHeights = draws.uniform(0.1, 0.6) * (areYearly ? 1 : 1.5);
        double chanceOfSecond = draws.uniform(0, 0.9);
        double weeksApart = draws.uniform(16, 36);
        double due = areYearly ? peakWeek - world.firstWeek() - YEAR : -draws.uniform(20, 50);
        for (; due < world.weeks() + 40; due += areYearly ? YEAR : weeksApart * draws.factor(0.3)) {
            boolean isSkipped = draws.chance(0.04);
            double height = draws.factor(spreadOfHeights) * (isSkipped ? 0.05 : 1);
            double top = due + draws.normal(jitter);
            waves.add(top, height);
            for (double chance : new double[] {chanceOfSecond, 0.3 * chanceOfSecond}) {
                if (draws.chance(chance)) {
                    double later = draws.chance(0.75) ? draws.uniform(4, 13) : -draws.uniform(4, 9);
                    waves.add(top + later, height * draws.logUniform(0.15, 1.1));
                }
            }
        }
        waves.addFloorAndDrift();
        return waves.incidence;
    }

    private void add(double top, double height) {
        double up = rise * draws.factor(0.2);
        double down = fall * draws.factor(0.2);
        double eastward = draws.normal(0.8 * spreadOfTiming);
        double northward = draws.normal(0.8 * spreadOfTiming);
        double sharpness = draws.uniform(0.6, 2);
        for (int region = 0; region < incidence.length; region++) {
            World.Site site = world.sites().get(region);
            double ownTop = top
                    + usualDelays[region]
                    + eastward * site.east()
                    + northward * site.north()
                    + draws.normal(0.5 * spreadOfTiming);
            double ownHeight = height * draws.factor(spreadOfRegions);
            double ownUp = sharpness * up * draws.factor(0.12);
            double ownDown = sharpness * down * draws.factor(0.12);
            int end = Math.min(world.weeks(), (int) ownTop + WEEKS_OF_FALL);
            for (int week = Math.max(0, (int) ownTop - WEEKS_OF_RISE); week < end; week++) {
                double sides = Math.exp(ownUp * (ownTop - week)) + Math.exp(ownDown * (week - ownTop));
                incidence[region][week] += ownHeight * Math.pow(sides / 2, -1 / sharpness);
            }
        }
    }

    private void addFloorAndDrift() {
        double floor = draws.logUniform(0.003, 0.1);
        double drift = draws.uniform(0.03, 0.25);
        double memory = draws.logUniform(3, 15);
        double[] common = draws.wander(world.weeks(), drift, memory, 0.6);
        double holidays = draws.chance(0.7) ? draws.uniform(0, 0.45) : 0;
        double lasting = 0;
        for (int week = 0; week < common.length; week++) {
            // A change in contacts changes the growth, so its effect outlasts it.
            lasting = 0.85 * lasting + holidays * world.holidayContacts(week);
            common[week] += lasting;
        }
        for (double[] region : incidence) {
            double[] own = draws.wander(world.weeks(), drift * draws.uniform(0.6, 1.3), memory, 0.6);
            for (int week = 0; week < region.length; week++) {
                region[week] = (region[week] + floor) * Math.exp(common[week] + own[week]);
            }
        }
    }
}
