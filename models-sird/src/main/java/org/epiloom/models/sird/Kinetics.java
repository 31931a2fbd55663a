package org.epiloom.models.sird;

/**
 * The exact solution of S' = −h1 S, I' = h1 S − h2 I, R' = h2 I, taken a day at a time so that the rates may change
 * between days.
 */
final class Kinetics {
    private double susceptible;
    private double infected;
    private double recovered;
    private double cases = Double.NaN;
    private double recoveries = Double.NaN;

    // The rates in force, and the shares that they move in a day.
    private double h1 = Double.NaN;
    private double h2 = Double.NaN;
    private double fallingIll;
    private double fallingAndStillIll;
    private double recovering;

    Kinetics(Start start) {
        susceptible = start.susceptible();
        infected = start.infected();
        recovered = start.recovered();
    }

    void advanceOneDay(double infectionRate, double recoveryRate) {
        if (infectionRate != h1 || recoveryRate != h2) {
            setRates(infectionRate, recoveryRate);
        }
        cases = susceptible * fallingIll;
        recoveries = infected * recovering + susceptible * (fallingIll - fallingAndStillIll);
        infected = infected * (1 - recovering) + susceptible * fallingAndStillIll;
        susceptible -= cases;
        recovered += recoveries;
    }

    private void setRates(double infectionRate, double recoveryRate) {
        h1 = infectionRate;
        h2 = recoveryRate;
        fallingIll = -Math.expm1(-h1);
        recovering = -Math.expm1(-h2);
        // h1 (e^−h1 − e^−h2) / (h2 − h1), arranged so that nothing cancels as h2 nears h1.
        double gap = Math.abs(h2 - h1);
        double stillIll = h1 * Math.exp(-Math.min(h1, h2)) * (gap == 0 ? 1 : -Math.expm1(-gap) / gap);
        fallingAndStillIll = Math.min(fallingIll, stillIll);
    }

    double susceptible() {
        return susceptible;
    }

    double infected() {
        return infected;
    }

    double recovered() {
        return recovered;
    }

    /** Returns the last day's flow from S to I. */
    double cases() {
        return cases;
    }

    /** Returns the last day's flow from I to R. */
    double recoveries() {
        return recoveries;
    }
}
