package org.epiloom.numerics.integrator;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Draws how many people take each of the competing exits of one compartment in a step. A filter often asks for the same
 * hazards millions of times, so hazards that keep coming back get tables.
 */
final class EulerMultinomial {
    /** Hazards that differ by less than this share differ only by rounding. */
    private static final double ROUNDING = 1e-13;

    private final int[] flows;
    private final boolean exponential;
    private final int drawsBeforeTables;

    /** For each exit, its hazard times the step, and its chance for a person who took none of those before it. */
    private final double[] hazards;

    private final double[] chances;
    private final BinomialTables[] tables;
    private int repeats = -1;
    private double people;

    /** Takes whether a person leaves with the chance 1 - exp(-hazard * step), or else hazard * step. */
    EulerMultinomial(int[] flows, boolean exponential, int drawsBeforeTables) {
        this.flows = flows;
        this.exponential = exponential;
        this.drawsBeforeTables = drawsBeforeTables;
        hazards = new double[flows.length];
        chances = new double[flows.length];
        tables = new BinomialTables[flows.length];
    }

    /** Makes the draws from now on independent of which hazards came before. */
    void forget() {
        repeats = -1;
    }

    /** Returns the people who leave in a day. */
    double total(double[] rates) {
        double total = 0;
        for (int flow : flows) {
            total += rates[flow];
        }
        return total;
    }

    /** Takes the people and the rates of a step, and returns false if a rate is negative or not finite. */
    boolean prepare(double present, double[] rates, double step) {
        people = Math.floor(present);
        if (people >= 1 && !isAsBefore(rates, step)) {
            return setChances(step / people, rates);
        }
        if (people >= 1 && repeats < drawsBeforeTables && ++repeats == drawsBeforeTables) {
            Arrays.setAll(tables, exit -> new BinomialTables(chances[exit]));
        }
        return true;
    }

    /** The processor predicts the first exit's branches better apart from the others', which are mostly rare ones. */
    void draw(RandomGenerator random, double[] moved) {
        double leavers = draw(random, 0, people);
        moved[flows[0]] = leavers;
        double left = people;
        for (int exit = 1; exit < flows.length; exit++) {
            left -= leavers;
            leavers = draw(random, exit, left);
            moved[flows[exit]] = leavers;
        }
    }

    private double draw(RandomGenerator random, int exit, double trials) {
        return repeats == drawsBeforeTables && tables[exit].serves(trials)
                ? tables[exit].draw(random, (int) trials)
                : Variates.binomial(random, trials, chances[exit]);
    }

    private boolean isAsBefore(double[] rates, double step) {
        for (int exit = 0; exit < flows.length; exit++) {
            double expected = hazards[exit] * people;
            if (!(Math.abs(rates[flows[exit]] * step - expected) <= ROUNDING * expected)) {
                return false;
            }
        }
        return repeats >= 0;
    }

    private boolean setChances(double daysEach, double[] rates) {
        repeats = -1;
        double hazard = total(rates) * daysEach;
        // The chance of leaving, for each unit of hazard.
        double scale = exponential ? Variates.chanceOverHazard(hazard) : 1 / Math.max(1, hazard);
        double remaining = 1;
        for (int exit = 0; exit < flows.length; exit++) {
            hazards[exit] = rates[flows[exit]] * daysEach;
            if (!Stochastic.isRate(hazards[exit])) {
                return false;
            }
            double chance = hazards[exit] * scale;
            chances[exit] = chance < remaining ? chance / remaining : chance > 0 ? 1 : 0;
            remaining -= chance;
        }
        repeats = 0;
        return true;
    }
}
