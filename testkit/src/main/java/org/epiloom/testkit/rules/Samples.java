package org.epiloom.testkit.rules;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;

/** Made-up data on which plugins are tried: one wave in Texas and Oklahoma, in as many signals as a plugin names. */
record Samples(Period period, Set<String> counts) {
    static final int PERIODS = 60;
    static final int WINDOW = 40;
    static final LocalDate ORIGIN = LocalDate.of(2020, 5, 2);

    private static final double POPULATION = 20_000;

    static Samples of(Period period, Description description) {
        Set<String> counts = new TreeSet<>(List.of("cases", "recoveries", "deaths", "admissions"));
        counts.addAll(description.needs());
        counts.addAll(description.emits());
        counts.remove("active");
        return new Samples(period, counts);
    }

    /** Each variant has other numbers. */
    History ordinary(int variant) {
        return history(variant, (step, value) -> value);
    }

    /** Lacks scattered periods, a whole week, the window's first period and the origin, and has one correction. */
    History withGaps() {
        return history(
                0,
                (step, value) -> step % 9 == 2 || step / 7 == 6 || step == PERIODS - 1
                        ? Double.NaN
                        : step == 35 ? -value : value);
    }

    History allZero() {
        return history(0, (step, value) -> 0);
    }

    private interface Edit {
        double apply(int step, double value);
    }

    private History history(int variant, Edit edit) {
        List<Region> regions = List.of(region("TX", 2 * variant, edit), region("OK", 2 * variant + 1, edit));
        return History.of(period, period.plus(ORIGIN, 1 - PERIODS), ORIGIN, regions)
                .withWindowStart(PERIODS - WINDOW);
    }

    private Region region(String name, int variant, Edit edit) {
        RandomGenerator random = new SplittableRandom(variant);
        Function<Double, double[]> wave = height -> IntStream.range(0, PERIODS)
                .mapToDouble(step -> height * (0.1 + Math.exp(-Math.pow((step - 50.0 - variant) / 20, 2))))
                .map(mean -> Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())))
                .toArray();
        Map<String, Series> signals = new TreeMap<>();
        for (String signal : counts) {
            signals.put(
                    signal,
                    Series.ofCounts(edited(
                            wave.apply(signal.equals("cases") ? 60.0 : signal.equals("recoveries") ? 40.0 : 5.0),
                            edit)));
        }
        signals.put("active", Series.ofLevels(edited(wave.apply(400.0), edit)));
        return new Region(name, OptionalDouble.of(POPULATION), signals);
    }

    private static double[] edited(double[] values, Edit edit) {
        return IntStream.range(0, values.length)
                .mapToDouble(step -> edit.apply(step, values[step]))
                .toArray();
    }
}
