package org.epiloom.models.auto.simulation;

/** One pathogen's constants, drawn from the ranges of its kind of epidemic. Times are in weeks unless they say days. */
final class Strain {
    double generationDays;
    double r0;
    /** The yearly swing of transmission, on the log scale, and the half-yearly one. */
    double seasonality;

    double halfYearly;
    double immuneWeeks = Double.POSITIVE_INFINITY;
    /** Infections from outside, per susceptible and step. */
    double imports;
    /** The weekly incidence, as a share of the people, at which caution cuts transmission by a third. */
    double alarm = Double.POSITIVE_INFINITY;
    /** How fast that threshold rises, per week, as people tire. */
    double fatigue;
    /** The weekly chance of a variant, and the most that one adds to the log of transmission. */
    double variants;

    double variantGain;
    /** The weekly chance of control measures, and the most that they take off the log of transmission. */
    double controls;

    double controlEffect;
    /** The share of people who are infectious when drastic measures are taken, once, to bring the reproduction number to about 1. */
    double emergency = Double.POSITIVE_INFINITY;
    /** The share of the effect of variants and controls that is left a week later. */
    double persistence = 1;
    /** The spread of the log of transmission between years, as a virus drifts. It is 0 for one that does not. */
    double betweenYears;
    /** Whether it has circulated for years when the simulation starts. */
    boolean isEstablished;

    private Strain() {}

    /** Like influenza or RSV. */
    static Strain seasonal(RandomDraws draws) {
        Strain strain = new Strain();
        strain.isEstablished = true;
        strain.generationDays = draws.uniform(2.5, 8);
        strain.r0 = draws.uniform(1.2, 2.4);
        strain.seasonality = draws.uniform(0.1, 0.38);
        strain.immuneWeeks = draws.logUniform(50, 300);
        strain.imports = draws.logUniform(3e-7, 4e-5);
        strain.alarm = draws.chance(0.3) ? draws.logUniform(3e-3, 3e-2) : strain.alarm;
        strain.betweenYears = draws.uniform(0.001, 0.1);
        return strain;
    }

    /** A new pathogen, whose waves come from behaviour, controls and variants. */
    static Strain pandemic(RandomDraws draws) {
        Strain strain = new Strain();
        strain.generationDays = draws.uniform(3.5, 8);
        strain.r0 = draws.uniform(1.3, 2.8);
        strain.emergency = draws.chance(0.75) ? draws.logUniform(2e-5, 2e-3) : strain.emergency;
        strain.seasonality = draws.uniform(0, 0.2);
        strain.immuneWeeks = draws.logUniform(30, 200);
        strain.imports = draws.logUniform(1e-8, 1e-6);
        strain.alarm = draws.logUniform(3e-4, 5e-3);
        strain.fatigue = draws.uniform(0, 0.025);
        strain.variants = 1 / draws.uniform(18, 60);
        strain.variantGain = 0.45;
        strain.controls = 0.02;
        strain.controlEffect = 0.4;
        strain.persistence = 0.985;
        return strain;
    }

    /** A pathogen with short immunity, whose waves keep to the seasons only loosely. */
    static Strain endemic(RandomDraws draws) {
        Strain strain = new Strain();
        strain.isEstablished = true;
        strain.generationDays = draws.uniform(3.5, 8);
        strain.r0 = draws.uniform(1.4, 3);
        strain.seasonality = draws.uniform(0, 0.2);
        strain.halfYearly = draws.uniform(0, 0.1);
        strain.immuneWeeks = draws.logUniform(15, 60);
        strain.imports = draws.logUniform(1e-7, 1e-5);
        strain.alarm = draws.chance(0.3) ? draws.logUniform(3e-3, 3e-2) : strain.alarm;
        strain.variants = 1 / draws.uniform(18, 60);
        strain.variantGain = 0.1;
        strain.persistence = 0.985;
        return strain;
    }

    /** One outbreak, which burns out or is brought under control. */
    static Strain outbreak(RandomDraws draws) {
        Strain strain = new Strain();
        strain.generationDays = draws.logUniform(2.5, 15);
        strain.r0 = draws.logUniform(1.2, 4);
        strain.imports = draws.logUniform(1e-9, 1e-7);
        strain.alarm = draws.chance(0.5) ? draws.logUniform(1e-4, 1e-2) : strain.alarm;
        strain.emergency = draws.chance(0.5) ? draws.logUniform(1e-5, 1e-2) : strain.emergency;
        strain.controls = draws.uniform(0, 0.2);
        strain.controlEffect = 1.3 * Math.log(strain.r0);
        strain.persistence = 0.97;
        return strain;
    }
}
