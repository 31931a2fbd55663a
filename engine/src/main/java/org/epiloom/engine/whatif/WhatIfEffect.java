package org.epiloom.engine.whatif;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;

/** Compares a what-if with the unchanged run, from t = 0 through the horizon. */
public record WhatIfEffect(FitContext context, List<String> emits) {
    /** The series of new infections that flow models add, whatever they observe. */
    public static final String INFECTIONS = "infections";

    /** Returns the changed run with its findings: what it averts, and what it does to the peak. */
    public Forecast assess(Forecast unchanged, Forecast changed) {
        Forecast.Builder impact = changed.toBuilder();
        Map<String, Double> left = totals(changed);
        totals(unchanged).forEach((signal, total) -> {
            if (left.containsKey(signal)) {
                impact.finding(signal + "_averted", difference(total, left.get(signal)));
            }
        });
        peak(unchanged).ifPresent(before -> peak(changed)
                .ifPresent(after -> impact.finding("peak_shift_days", day(after) - day(before))
                        .finding("peak_change", difference(after.value(), before.value()))));
        return impact.build();
    }

    /** Returns the total of each of a run's counts. */
    public Map<String, Double> totals(Forecast run) {
        Map<String, Double> totals = new LinkedHashMap<>();
        for (String signal : signals(run)) {
            double[] curve = run.curve(signal);
            if (isCount(signal, curve)) {
                totals.put(signal, Arrays.stream(curve).skip(1).sum());
            }
        }
        return totals;
    }

    /** Returns the highest point of the target, or else of the first signal. */
    public Optional<Peak> peak(Forecast run) {
        List<String> signals = signals(run);
        Setting setting = context.setting();
        return (signals.contains(setting.target())
                        ? Optional.of(setting.target())
                        : signals.stream().findFirst())
                .map(signal -> Peak.of(run.curve(signal), setting.period()));
    }

    /** Returns the days from a curve's first date to its peak. Months differ in length, so they come from the calendar. */
    public double day(Peak peak) {
        LocalDate first = context.history().date(context.history().windowStart());
        return (double)
                ChronoUnit.DAYS.between(first, context.setting().period().plus(first, peak.step()));
    }

    private List<String> signals(Forecast run) {
        return Stream.concat(emits.stream(), Stream.of(INFECTIONS))
                .distinct()
                .filter(run.curveNames()::contains)
                .toList();
    }

    /** Compares runs pair by pair, each pair with the same random numbers or the same draw. */
    public List<Forecast> assess(List<Forecast> unchanged, List<Forecast> changed) {
        return IntStream.range(0, Math.min(unchanged.size(), changed.size()))
                .mapToObj(i -> assess(unchanged.get(i), changed.get(i)))
                .toList();
    }

    private boolean isCount(String signal, double[] curve) {
        Series.Kind kind = context.setting().signals().get(signal);
        return kind == null ? Double.isNaN(curve[0]) : kind != Series.Kind.CURRENT;
    }

    /** The two runs are compiled apart, so even equal ones differ in their last digits. */
    private static double difference(double one, double other) {
        return Math.abs(one - other) <= 1e-12 * Math.abs(one) ? 0 : one - other;
    }
}
