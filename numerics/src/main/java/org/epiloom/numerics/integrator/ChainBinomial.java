package org.epiloom.numerics.integrator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.option.Option;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.Stepper;

/** Steps in which each person leaves a compartment at random, and makes at most one move. */
final class ChainBinomial implements Stepper {
    private static final Option<Double> STEP = Option.number(
            "step",
            "The step in days of the usual Euler-multinomial scheme, in which a person leaves with the probability"
                    + " 1 - exp(-hazard * step). That lengthens each stay by about half a step, and so raises R0. Without a"
                    + " step, the probability is hazard * step, which keeps every mean stay and R0 exact, and steps are"
                    + " 0.1 days, or shorter for fast rates.",
            1e-4,
            1);

    private static final double USUAL_STEP = 0.1;
    private static final double SHORTEST_STEP = 1e-3;

    /** A pulse is a stretch of its own, and gets as many steps as a day, so that it is as exact. */
    private static final int FEWEST_STEPS = 10;

    /** Without a given step, at most this share of a compartment is expected to leave in one. */
    private static final double MOST_LEAVING = 0.25;

    private final boolean exponential;
    private final FlowSystem system;
    private final double longestStep;

    /** For each compartment, the flows out of it. */
    private final int[][] exits;

    private final int[] births;
    private final double[] rates;
    private final double[] moved;
    private final double[] occupied;

    private ChainBinomial(FlowSystem system, Optional<Double> step) {
        this.system = system;
        longestStep = step.orElse(USUAL_STEP);
        exponential = step.isPresent();
        Map<Integer, List<Integer>> bySource =
                IntStream.range(0, system.flows()).boxed().collect(Collectors.groupingBy(system::from));
        exits = new int[system.compartments()][];
        Arrays.setAll(exits, source -> bySource.getOrDefault(source, List.of()).stream()
                .mapToInt(Integer::intValue)
                .toArray());
        births = IntStream.range(0, system.flows())
                .filter(flow -> system.from(flow) == FlowSystem.OUTSIDE)
                .toArray();
        rates = new double[system.flows()];
        moved = new double[system.flows()];
        occupied = new double[exits.length];
    }

    static Plugin<Integrator> plugin() {
        return Plugin.of(
                Description.of(
                                "chain-binomial",
                                "Random runs in fixed steps, whose cost is the same for any population.")
                        .details("""
                                Each compartment loses a binomial number of people in a step, and competing \
                                exits share the leavers multinomially. Births are Poisson counts. It cannot solve \
                                delays.""")
                        .options(Stochastic.REPLICATES, STEP),
                options -> {
                    Optional<Double> step = options.find(STEP);
                    return new Stochastic(
                            options.get(Stochastic.REPLICATES), system -> new ChainBinomial(system, step));
                });
    }

    @Override
    public void advance(double from, double to) {
        RandomGenerator random = system.random();
        double longest = exponential
                ? longestStep
                : Math.max(SHORTEST_STEP, Math.min(longestStep, MOST_LEAVING / highestHazard((from + to) / 2)));
        int steps = Math.max(exponential ? 1 : FEWEST_STEPS, (int) Math.ceil((to - from) / longest - 1e-9));
        double step = (to - from) / steps;
        for (int i = 1; i <= steps; i++) {
            system.beginRandomStep(step);
            Stochastic.eventRates(system, from + (i - 0.5) * step, system.state(), rates);
            for (int source = 0; source < exits.length; source++) {
                drawExits(source, step, random);
            }
            for (int flow : births) {
                moved[flow] = Variates.poisson(random, rates[flow] * step);
            }
            system.move(i == steps ? to : from + i * step, moved);
        }
    }

    /** Counts one person in each empty compartment, since someone may arrive there before the stretch ends. */
    private double highestHazard(double time) {
        double[] state = system.state();
        for (int source = 0; source < exits.length; source++) {
            occupied[source] = Math.max(1, state[source]);
        }
        system.rates(time, occupied, rates);
        double highest = 0;
        for (int source = 0; source < exits.length; source++) {
            double hazard = totalRate(source) / occupied[source];
            highest = hazard > highest ? hazard : highest;
        }
        return highest;
    }

    private double totalRate(int source) {
        double total = 0;
        for (int flow : exits[source]) {
            total += rates[flow];
        }
        return total;
    }

    private void drawExits(int source, double step, RandomGenerator random) {
        double unshared = totalRate(source);
        double people = Math.floor(system.state()[source]);
        double leavers = unshared > 0
                ? Variates.binomial(
                        random,
                        people,
                        exponential
                                ? Variates.chanceOfAny(unshared / people * step)
                                : Math.min(1, unshared / people * step))
                : 0;
        for (int flow : exits[source]) {
            moved[flow] = rates[flow] < unshared ? Variates.binomial(random, leavers, rates[flow] / unshared) : leavers;
            leavers -= moved[flow];
            unshared -= rates[flow];
        }
    }
}
