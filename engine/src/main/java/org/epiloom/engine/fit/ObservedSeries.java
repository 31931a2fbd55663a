package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.api.data.Series;
import org.epiloom.api.observation.Distribution;

/**
 * One signal's usable observations in one region's training window, and how to read their counterparts off a curve. Each
 * is the sum of the curve from a first step to a last.
 *
 * @param signal the signal's index among those emitted
 * @param running whether each also holds the one before it, as a running total does
 * @param anchor the reported total from which a model's counts are then summed
 */
public record ObservedSeries(
        int region, int signal, int[] firsts, int[] lasts, double[] values, boolean running, double anchor) {
    /** Returns all that a fit compares, by signal and then by region. */
    public static List<ObservedSeries> all(FitSession session, IntPredicate hasStart) {
        return IntStream.range(0, session.history().regions().size())
                .boxed()
                .flatMap(region -> usable(session, region, hasStart).stream())
                .sorted(Comparator.comparingInt(ObservedSeries::signal))
                .toList();
    }

    /**
     * Leaves out signals that are all zero, which usually means "not reported", unless there is nothing else. The target
     * stays, or its forecast would rest on start values alone.
     */
    private static List<ObservedSeries> usable(FitSession session, int region, IntPredicate hasStart) {
        FitSpecification specification = session.specification();
        List<String> emits = specification.emits();
        List<String> wanted = specification.loss().signals();
        Map<String, ObservedSeries> usable = new LinkedHashMap<>();
        for (int signal = 0; signal < emits.size(); signal++) {
            String name = emits.get(signal);
            Optional<Series> series = session.history().regions().get(region).signal(name);
            boolean declared = specification.reports().of(name).declared();
            if (series.isPresent()
                    && (wanted.isEmpty() || wanted.contains(name) || wanted.contains(name.replaceFirst("\\[.*", "")))) {
                ObservedSeries observed = !declared
                                && specification.loss().comparesTotals()
                                && series.get().kind() == Series.Kind.CUMULATIVE
                        ? totals(session, region, signal, series.get())
                        : periods(
                                session,
                                region,
                                signal,
                                series.get(),
                                hasStart.test(signal),
                                !declared && specification.loss().comparesTotals());
                if (observed.size() > 0) {
                    usable.put(name, observed);
                }
            }
        }
        if (!usable.values().stream().allMatch(ObservedSeries::isAllZero)) {
            // A stratum may well have had no case.
            usable.entrySet()
                    .removeIf(entry -> entry.getValue().isAllZero()
                            && !entry.getKey().equals(specification.setting().target())
                            && !entry.getKey().endsWith("]"));
        }
        List.copyOf(usable.keySet()).stream()
                .filter(whole -> isSumOfParts(whole, usable))
                .toList()
                .forEach(usable::remove);
        return List.copyOf(usable.values());
    }

    /** A total that is only the sum of its parts would count each report twice. */
    private static boolean isSumOfParts(String whole, Map<String, ObservedSeries> usable) {
        ToDoubleFunction<ObservedSeries> sum =
                observed -> Arrays.stream(observed.values()).sum();
        List<ObservedSeries> parts = usable.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(whole + "["))
                .map(Map.Entry::getValue)
                .toList();
        return parts.size() > 1 && parts.stream().mapToDouble(sum).sum() >= 0.99 * sum.applyAsDouble(usable.get(whole));
    }

    private static ObservedSeries totals(FitSession session, int region, int signal, Series series) {
        int start = session.history().windowStart();
        int[] lasts = IntStream.range(session.firstFitted(), session.history().windowSize())
                .filter(step -> series.total(start + step) >= 0)
                .toArray();
        double[] totals = Arrays.stream(lasts)
                .mapToDouble(step -> series.total(start + step))
                .toArray();
        return new ObservedSeries(
                region,
                signal,
                IntStream.range(0, lasts.length)
                        .map(i -> lasts[Math.max(0, i - 1)] + 1)
                        .toArray(),
                lasts,
                totals,
                true,
                totals.length == 0 ? 0 : totals[0]);
    }

    private static ObservedSeries periods(
            FitSession session, int region, int signal, Series series, boolean hasStart, boolean asTotals) {
        int start = session.history().windowStart();
        boolean level = series.kind() == Series.Kind.CURRENT;
        // t = 0 is the end of the first period, so that period's count lies before the model begins.
        int earliest = Math.max(session.firstFitted(), level && hasStart ? 0 : 1);
        boolean counted = session.specification()
                        .reports()
                        .of(session.specification().emits().get(signal))
                        .distribution()
                        .filter(Distribution::isOfCounts)
                        .isPresent()
                && session.specification()
                        .reports()
                        .of(session.specification().emits().get(signal))
                        .declared();
        double least = level
                        && !counted
                        && !session.specification().emits().get(signal).equals("active")
                ? Double.NEGATIVE_INFINITY
                : 0;
        int[] lasts = IntStream.range(earliest, session.history().windowSize())
                .filter(step ->
                        series.overSpan(start + step) >= least && step - series.span(start + step) + 1 >= earliest)
                .toArray();
        double[] values = Arrays.stream(lasts)
                .mapToDouble(step -> series.overSpan(start + step))
                .toArray();
        if (asTotals && !level) {
            Arrays.parallelPrefix(values, Double::sum);
        }
        return new ObservedSeries(
                region,
                signal,
                Arrays.stream(lasts)
                        .map(step -> step - series.span(start + step) + 1)
                        .toArray(),
                lasts,
                values,
                asTotals && !level,
                0);
    }

    public int size() {
        return lasts.length;
    }

    boolean isAllZero() {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }

    /** Writes what a model's curve says that each observation should be, with totals counted from a given one. */
    void predict(double[] curve, double from, double[] into) {
        double total = from;
        for (int i = 0; i < lasts.length; i++) {
            total = running ? total : 0;
            for (int step = firsts[i]; step <= lasts[i]; step++) {
                total += curve[step];
            }
            into[i] = total;
        }
    }

    /** Adds to each step how a function changes with it, from how that changes with each prediction. */
    void transposed(double[] byPrediction, double[] byStep) {
        double total = 0;
        for (int i = lasts.length - 1; i >= 0; i--) {
            total = running ? total + byPrediction[i] : byPrediction[i];
            for (int step = firsts[i]; step <= lasts[i]; step++) {
                byStep[step] += total;
            }
        }
    }

    /** Returns these observations as ones of the last step of each, as a distribution's spread is. */
    ObservedSeries atEnds() {
        return new ObservedSeries(region, signal, lasts, lasts, values, false, 0);
    }
}
