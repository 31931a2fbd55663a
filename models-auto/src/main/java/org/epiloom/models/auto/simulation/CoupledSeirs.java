package org.epiloom.models.auto.simulation;

import static org.epiloom.models.auto.simulation.World.YEAR;

import java.util.Arrays;

/** Epidemics that arise from transmission: an SEIRS model of coupled regions, for one strain at a time. */
final class CoupledSeirs {
    /** An established strain runs for this many weeks before the first that is reported. */
    private static final int BURN_IN = 156;

    private static final int STEPS_PER_WEEK = 4;

    private final RandomDraws draws;
    private final World world;
    private final double[][] incidence;
    /** What all strains share: the log of each region's contact rate, from the start of the burn-in. */
    private final double[][] contacts;

    private final int burnIn;
    private final double peakWeek;
    private final double spreadOfPeaks;

    /** Starts without any strain. Contacts drift by about some share, in all regions, in neighbours, and in each alone. */
    CoupledSeirs(RandomDraws draws, World world, double drift, boolean isEstablished) {
        this.draws = draws;
        this.world = world;
        burnIn = isEstablished ? BURN_IN : 0;
        incidence = new double[world.regions()][world.weeks()];
        peakWeek = world.winter() + draws.uniform(-6, 5);
        spreadOfPeaks = draws.uniform(0, 3) * world.apartness();
        contacts = contacts(drift);
    }

    /** Returns the weekly incidence of all strains as {@code [region][week]}. */
    double[][] incidence() {
        return incidence;
    }

    /** Adds a strain, whose season comes some weeks late and whose cases count by some factor. */
    CoupledSeirs add(Strain strain, double weeksLate, double severity) {
        Events events = events(strain);
        double coupling = draws.logUniform(0.001, 0.05) / world.apartness();
        double localConcern = draws.uniform(0.3, 1);
        double weeksOfConcern = draws.logUniform(3, 20);
        People[] regions = people(strain, weeksLate);
        double strictness = Math.log(strain.r0) * draws.uniform(0.6, 1.3);
        double weeksOfMeasures = draws.logUniform(10, 60);
        int weeksInForce = 0;
        for (int week = 0; week < burnIn + world.weeks(); week++) {
            double meanInfectious = 0;
            double meanConcern = 0;
            for (People people : regions) {
                meanInfectious += people.infectious / regions.length;
                meanConcern += people.concern / regions.length;
            }
            weeksInForce += weeksInForce > 0 || meanInfectious > strain.emergency ? 1 : 0;
            double measures =
                    strictness * (1 - Math.pow(0.5, weeksInForce)) * Math.exp(-weeksInForce / weeksOfMeasures);
            double alarm = strain.alarm * Math.exp(strain.fatigue * Math.min(week, 100));
            for (int region = 0; region < regions.length; region++) {
                People people = regions[region];
                int arrived = Math.max(0, Math.min(events.effects.length - 1, week + people.weeksAhead));
                double season = Math.cos(2 * Math.PI * (world.firstWeek() + week - burnIn - people.peakWeek) / YEAR);
                double concern = localConcern * people.concern + (1 - localConcern) * meanConcern;
                double r = people.r0
                        * Math.exp(contacts[region][week]
                                + events.effects[arrived]
                                + strain.seasonality * season
                                - measures)
                        / (1 + 0.5 * concern / alarm);
                double onsets =
                        people.week(r, coupling, meanInfectious, 1 / strain.immuneWeeks + events.escapes[arrived]);
                people.concern += (onsets - people.concern) / weeksOfConcern;
                if (week >= burnIn) {
                    incidence[region][week - burnIn] += severity * onsets;
                }
            }
        }
        return this;
    }

    private double[][] contacts(double drift) {
        int weeks = burnIn + world.weeks();
        double regional = drift * draws.uniform(0.25, 0.8) * Math.sqrt(world.apartness());
        double memory = draws.logUniform(3, 20);
        double smoothing = draws.uniform(0.4, 0.8);
        double holidays = draws.chance(0.7) ? draws.uniform(0, 0.25) : 0;
        double[] common = draws.wander(weeks, drift / Math.sqrt(world.apartness()), memory, smoothing);
        for (int week = 0; week < weeks; week++) {
            common[week] += holidays * world.holidayContacts(week - burnIn);
        }
        double[] east = draws.wander(weeks, regional, memory, smoothing);
        double[] north = draws.wander(weeks, regional, memory, smoothing);
        double[][] logs = new double[world.regions()][];
        for (int region = 0; region < logs.length; region++) {
            World.Site site = world.sites().get(region);
            double[] own = draws.wander(weeks, regional, memory, smoothing);
            Arrays.setAll(own, w -> own[w] + common[w] + east[w] * site.east() + north[w] * site.north());
            logs[region] = own;
        }
        return logs;
    }

    /** Week by week, what variants and controls add to the log of transmission, and the share of immunity that is lost. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Events(double[] effects, double[] escapes) {}

    private Events events(Strain strain) {
        Events events = new Events(new double[burnIn + world.weeks()], new double[burnIn + world.weeks()]);
        double secondPeak = draws.uniform(0, YEAR / 2);
        double goal = 0;
        double effect = 0;
        double escape = 0;
        for (int week = 0; week < events.effects.length; week++) {
            double season = world.season(week - burnIn);
            if (strain.betweenYears > 0 && (season - peakWeek + 2.5 * YEAR) % YEAR < 1) {
                boolean isSkipped = draws.chance(0.04);
                goal = draws.normal(strain.betweenYears) - (isSkipped ? 0.4 : 0);
                escape = draws.uniform(0, 0.02);
            }
            if (draws.chance(strain.variants)) {
                goal += draws.uniform(0, strain.variantGain);
                escape = draws.logUniform(0.005, 0.07);
            }
            goal -= draws.chance(strain.controls) ? draws.uniform(0, strain.controlEffect) : 0;
            goal *= strain.persistence;
            effect += 0.25 * (goal - effect);
            escape *= 0.85;
            events.effects[week] = effect + strain.halfYearly * Math.cos(4 * Math.PI * (season - secondPeak) / YEAR);
            events.escapes[week] = escape;
        }
        return events;
    }

    private People[] people(Strain strain, double weeksLate) {
        double heterogeneity = draws.uniform(1, 2.5);
        double spreadOfR0 = draws.uniform(0.01, 0.08);
        double seeds = draws.logUniform(1e-7, 3e-5);
        double spreadOfSeeds = draws.uniform(0.3, 1.5);
        double spreadOfEvents = strain.betweenYears > 0 ? 0 : draws.uniform(0, 3) * world.apartness();
        People[] regions = new People[world.regions()];
        for (int region = 0; region < regions.length; region++) {
            World.Site site = world.sites().get(region);
            People people = new People(strain, heterogeneity);
            people.r0 = strain.r0 * draws.factor(spreadOfR0);
            people.peakWeek = peakWeek + weeksLate + spreadOfPeaks * (0.8 * site.east() + draws.normal(0.6));
            people.weeksAhead = (int) Math.round(spreadOfEvents * (site.north() + draws.normal(0.5)));
            people.susceptible = strain.isEstablished ? Math.min(1, 1.02 * Math.pow(strain.r0, -1 / heterogeneity)) : 1;
            people.infectious = strain.isEstablished ? 1e-4 : seeds * draws.factor(spreadOfSeeds);
            people.exposed = people.infectious;
            regions[region] = people;
        }
        return regions;
    }

    /** One region's people, as shares. */
    private static final class People {
        private final double imports;
        /** Infection goes with this power of the susceptibles, since those most at risk are the first to be immune. */
        private final double heterogeneity;

        private final double onsetShare;
        private final double recoveryShare;
        private double r0;
        private double peakWeek;
        private int weeksAhead;
        private double susceptible;
        private double exposed;
        private double infectious;
        private double concern;

        People(Strain strain, double heterogeneity) {
            this.heterogeneity = heterogeneity;
            imports = strain.imports;
            double generations = 7.0 / STEPS_PER_WEEK / strain.generationDays;
            onsetShare = 1 - Math.exp(-generations / 0.45);
            recoveryShare = 1 - Math.exp(-generations / 0.4);
        }

        /** Moves on by a week, and returns its onsets. */
        double week(double r, double coupling, double elsewhere, double waning) {
            double atRisk = Math.pow(susceptible, heterogeneity - 1);
            double sum = 0;
            for (int step = 0; step < STEPS_PER_WEEK; step++) {
                double force = r * recoveryShare * ((1 - coupling) * infectious + coupling * elsewhere) + imports;
                double infections = susceptible * Math.min(0.5, atRisk * force);
                double onsets = exposed * onsetShare;
                susceptible += (1 - susceptible) * waning / STEPS_PER_WEEK - infections;
                exposed += infections - onsets;
                infectious += onsets - infectious * recoveryShare;
                sum += onsets;
            }
            return sum;
        }
    }
}
