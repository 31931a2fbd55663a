package org.epiloom.models.auto.simulation;

import static org.epiloom.models.auto.simulation.World.YEAR;

import java.util.Arrays;

/** How a surveillance system sees an epidemic: the reports that it expects in each week, before chance and mishaps. */
final class Surveillance {
    /** The weeks before the first whose cases are still being reported in it. */
    private static final int RUN_IN = 12;

    /** Before the first week, each is taken to have had at least this share of the cases of the one before. */
    private static final double STEEPEST_FALL = 0.6;

    private final RandomDraws draws;
    private final World world;
    /** The delay of reports is some whole weeks, and then two waits in a row. */
    private final int fixedDelay;

    private final double waitingDelay;
    private final double noise;
    private final double spreadOfRegions;
    /** How far the share of cases that are found drifts in each region, on the log scale, and over how many weeks. */
    private final double drift;

    private final double driftWeeks;
    private final double chanceOfJump;
    /** Below 1 where reports rise less than cases do, as the share of positive tests does. */
    private final double response;

    private final double holidayReturn;
    private final double[] common;
    private final double[] yearlyPattern;
    private final double[] holidayLoss;
    private final double[] otherIllness;

    /**
     * Draws a system.
     *
     * @param delay the mean weeks from a case to its report
     * @param roughness 1 for a system as noisy as most, and less for a cleaner one
     * @param background the reports of other illness, relative to the epidemic's mean
     */
    Surveillance(RandomDraws draws, World world, double delay, double roughness, double background) {
        fixedDelay = (int) Math.min(Math.rint(delay), delay * draws.uniform(0, 1.5));
        waitingDelay = Math.max(0, delay - fixedDelay);
        this.draws = draws;
        this.world = world;
        noise = roughness * draws.logUniform(0.02, 0.2);
        spreadOfRegions = draws.uniform(0.2, 0.8);
        drift = Math.min(1, 2 * roughness) * draws.logUniform(0.02, 0.25);
        driftWeeks = draws.logUniform(5, 60);
        chanceOfJump = draws.chance(0.25) ? draws.logUniform(0.001, 0.015) : 0;
        response = draws.chance(0.15) ? draws.uniform(0.6, 1) : 1;
        holidayReturn = draws.uniform(0, 1);
        common = common(roughness);
        yearlyPattern = yearlyPattern(draws.chance(0.6) ? roughness * draws.logUniform(0.03, 0.25) : 0);
        // Holidays put off paperwork, but can send more of the sick to the places that report at once.
        double holidays = draws.chance(0.7) ? roughness * draws.uniform(delay > 1.5 ? -0.1 : -0.3, 0.35) : 0;
        double otherHoliday = draws.uniform(0, YEAR);
        holidayLoss = new double[world.weeks()];
        Arrays.setAll(
                holidayLoss,
                week -> holidays
                        * (World.bell(world.season(week) + 0.2, 0.63)
                                + 0.5 * World.bell((world.firstWeek() + week) % YEAR - otherHoliday, 0.45)));
        double swing = draws.uniform(0, 0.7);
        double peakWeek = world.winter() + draws.uniform(0, 8);
        otherIllness = new double[world.weeks()];
        Arrays.setAll(
                otherIllness,
                week -> background * Math.exp(swing * Math.cos(2 * Math.PI * (world.season(week) - peakWeek) / YEAR)));
    }

    /** Returns one region's expected reports, with a mean of about 1. */
    double[] expected(double[] incidence) {
        double[] seen = delayed(incidence);
        if (response < 1) {
            Arrays.setAll(seen, week -> Math.pow(seen[week], response));
        }
        double mean = 1e-12 + Arrays.stream(seen).sum() / seen.length;
        double[] found = draws.wander(seen.length, drift, driftWeeks, 0);
        double ownNoise = noise * draws.factor(spreadOfRegions);
        double ownBackground = draws.factor(1.25 * spreadOfRegions);
        double ownCalendar = draws.uniform(0.3, 1.7);
        double jump = 0;
        double putOff = 0;
        for (int week = 0; week < seen.length; week++) {
            // A change of the case definition, or of who reports, lasts.
            jump = draws.chance(chanceOfJump) ? 0.8 * draws.heavyTailed() : jump;
            double due = (seen[week] / mean + ownBackground * otherIllness[week])
                    * Math.exp(common[week]
                            + found[week]
                            + jump
                            + ownCalendar * yearlyPattern[week]
                            + ownNoise * draws.heavyTailed());
            double lost = due * Math.min(0.9, ownCalendar * holidayLoss[week]);
            seen[week] = due - lost + putOff;
            putOff = holidayReturn * Math.max(0, lost);
        }
        return seen;
    }

    /** The first week's growth is taken to have held before it, or every history would begin with a flat stretch. */
    private double[] delayed(double[] incidence) {
        double waiting = waitingDelay / (2 + waitingDelay);
        double growth = Math.max(STEEPEST_FALL, incidence[1] / incidence[0]);
        double first = 0;
        double second = 0;
        double[] delayed = new double[incidence.length];
        for (int week = -RUN_IN; week < delayed.length; week++) {
            int onset = week - fixedDelay;
            double cases = onset < 0 ? incidence[0] * Math.pow(growth, onset) : incidence[onset];
            first = waiting * first + (1 - waiting) * cases;
            second = waiting * second + (1 - waiting) * first;
            delayed[Math.max(0, week)] = second;
        }
        return delayed;
    }

    private double[] common(double roughness) {
        double[] quick =
                draws.wander(world.weeks(), roughness * draws.logUniform(0.01, 0.07), draws.logUniform(0.3, 2), 0);
        double[] slow = draws.wander(world.weeks(), drift, 2 * driftWeeks, 0.5);
        double trend = draws.chance(0.4) ? draws.normal(0.006) * Math.min(1, 300.0 / world.weeks()) : 0;
        Arrays.setAll(slow, week -> slow[week] + quick[week] + trend * (week - world.weeks() / 2.0));
        return slow;
    }

    /** Ups and downs that come back every year, as with school terms. */
    private double[] yearlyPattern(double sd) {
        int last = (int) YEAR;
        double[] year = draws.wander(last + 1, sd, draws.logUniform(1, 6), 0.3);
        double[] pattern = new double[world.weeks()];
        Arrays.setAll(pattern, week -> {
            int index = (int) ((world.firstWeek() + week) % YEAR);
            return year[index] - (year[last] - year[0]) * index / last;
        });
        return pattern;
    }
}
