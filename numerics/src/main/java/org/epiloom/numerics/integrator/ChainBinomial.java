package org.epiloom.numerics.integrator;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.option.Option;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.Stepper;

/** Fixed steps in which each person leaves a compartment with the probability 1 - exp(-hazard * step). */
final class ChainBinomial implements Stepper {
    private static final Option<Double> STEP = Option.number(
                    "step",
                    "The longest step, in days. A person makes at most one move in a step, which lengthens each stay"
                            + " by about half a step.",
                    1e-4,
                    1)
            .orElse(0.1);

    private final FlowSystem system;
    private final double longestStep;

    /** For each compartment, the flows out of it. */
    private final int[][] exits;

    private final int[] births;
    private final double[] rates;
    private final double[] moved;

    private ChainBinomial(FlowSystem system, double longestStep) {
        this.system = system;
        this.longestStep = longestStep;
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
    }

    static Plugin<Integrator> plugin() {
        return Plugin.of(
                Description.of(
                                "chain-binomial",
                                "Random runs in fixed steps, whose cost is the same for any population.")
                        .details("""
                                Each person leaves a compartment with the exact exponential probability, and competing \
                                exits share the leavers multinomially. Births are Poisson counts. It cannot solve \
                                delays.""")
                        .options(Stochastic.REPLICATES, STEP),
                options -> {
                    double step = options.get(STEP);
                    return new Stochastic(
                            options.get(Stochastic.REPLICATES), system -> new ChainBinomial(system, step));
                });
    }

    @Override
    public void advance(double from, double to) {
        RandomGenerator random = system.random();
        int steps = Math.max(1, (int) Math.ceil((to - from) / longestStep - 1e-9));
        double step = (to - from) / steps;
        for (int i = 1; i <= steps; i++) {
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

    private void drawExits(int source, double step, RandomGenerator random) {
        double unshared = 0;
        for (int flow : exits[source]) {
            unshared += rates[flow];
        }
        double people = Math.floor(system.state()[source]);
        double leavers = unshared > 0 ? Variates.binomial(random, people, -Math.expm1(-unshared / people * step)) : 0;
        for (int flow : exits[source]) {
            moved[flow] = rates[flow] < unshared ? Variates.binomial(random, leavers, rates[flow] / unshared) : leavers;
            leavers -= moved[flow];
            unshared -= rates[flow];
        }
    }
}
