package org.epiloom.numerics.integrator;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.option.Option;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.Stepper;
import org.jspecify.annotations.Nullable;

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

    /** By now, drawing has taken about as long as making tables would. */
    private static final int DRAWS_BEFORE_TABLES = 20_000;

    /** The tables of a flow can take a megabyte or two. */
    private static final int MOST_TABLED_FLOWS = 64;

    private final boolean exponential;
    private final FlowSystem system;
    private final double longestStep;

    /** The compartments that anyone can leave, and their exits. */
    private final int[] sources;

    private final EulerMultinomial[] exits;
    private final int[] births;
    private final PoissonArrivals[] arrivals;
    private final double[] rates;
    private final double[] moved;
    private final double[] occupied;
    private @Nullable RandomGenerator lastRandom;

    private ChainBinomial(FlowSystem system, Optional<Double> step) {
        this.system = system;
        longestStep = step.orElse(USUAL_STEP);
        exponential = step.isPresent();
        SortedMap<Integer, List<Integer>> bySource = IntStream.range(0, system.flows())
                .boxed()
                .collect(Collectors.groupingBy(system::from, TreeMap::new, Collectors.toList()));
        int patience = system.flows() <= MOST_TABLED_FLOWS ? DRAWS_BEFORE_TABLES : Integer.MAX_VALUE;
        births = unboxed(bySource.getOrDefault(FlowSystem.OUTSIDE, List.of()));
        arrivals = Arrays.stream(births)
                .mapToObj(flow -> new PoissonArrivals(patience))
                .toArray(PoissonArrivals[]::new);
        bySource.remove(FlowSystem.OUTSIDE);
        sources = unboxed(bySource.keySet());
        exits = bySource.values().stream()
                .map(flows -> new EulerMultinomial(unboxed(flows), exponential, patience))
                .toArray(EulerMultinomial[]::new);
        rates = new double[system.flows()];
        moved = new double[system.flows()];
        occupied = new double[system.compartments()];
    }

    private static int[] unboxed(Collection<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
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
        if (!random.equals(lastRandom)) {
            // Two runs that are given the same random numbers, as a what-if and its baseline are, must use them alike.
            lastRandom = random;
            Arrays.stream(exits).forEach(EulerMultinomial::forget);
            Arrays.stream(arrivals).forEach(PoissonArrivals::forget);
        }
        double longest = exponential
                ? longestStep
                : Math.max(SHORTEST_STEP, Math.min(longestStep, MOST_LEAVING / highestHazard((from + to) / 2)));
        int steps = Math.max(exponential ? 1 : FEWEST_STEPS, (int) Math.ceil((to - from) / longest - 1e-9));
        double step = (to - from) / steps;
        double[] state = system.state();
        for (int i = 1; i <= steps; i++) {
            system.beginRandomStep(step);
            double time = from + (i - 0.5) * step;
            system.rates(time, state, rates);
            boolean sound = true;
            for (int source = 0; source < sources.length; source++) {
                sound &= exits[source].prepare(state[sources[source]], rates, step);
            }
            for (int birth = 0; birth < births.length; birth++) {
                sound &= Stochastic.isRate(rates[births[birth]]);
                moved[births[birth]] = sound ? arrivals[birth].draw(random, rates[births[birth]] * step) : 0;
            }
            if (!sound) {
                Stochastic.check(system, time, state, rates);
            }
            for (EulerMultinomial exit : exits) {
                exit.draw(random, moved);
            }
            system.move(i == steps ? to : from + i * step, moved);
        }
    }

    /** Counts one person in each empty compartment, since someone may arrive there before the stretch ends. */
    private double highestHazard(double time) {
        double[] state = system.state();
        for (int i = 0; i < occupied.length; i++) {
            occupied[i] = Math.max(1, state[i]);
        }
        system.rates(time, occupied, rates);
        double highest = 0;
        for (int source = 0; source < sources.length; source++) {
            double hazard = exits[source].total(rates) / occupied[sources[source]];
            highest = hazard > highest ? hazard : highest;
        }
        return highest;
    }
}
