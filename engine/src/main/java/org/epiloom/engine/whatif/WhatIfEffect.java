package org.epiloom.engine.whatif;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;

/** Compares a what-if with the unchanged run, from t = 0 through the horizon. */
public record WhatIfEffect(Setting setting, List<String> emits) {
    /** The series of new infections that flow models add, whatever they observe. */
    public static final String INFECTIONS = "infections";

    /** Returns the changed run with its findings: what it averts, and what it does to the peak. */
    public Forecast assess(Forecast unchanged, Forecast changed) {
        Forecast.Builder impact = changed.toBuilder();
        List<String> signals = Stream.concat(emits.stream(), Stream.of(INFECTIONS))
                .distinct()
                .filter(signal -> unchanged.curve(signal).length > 0 && changed.curve(signal).length > 0)
                .toList();
        for (String signal : signals) {
            if (isCount(signal, unchanged.curve(signal))) {
                impact.finding(
                        signal + "_averted", difference(total(unchanged.curve(signal)), total(changed.curve(signal))));
            }
        }
        if (!signals.isEmpty()) {
            String signal = signals.contains(setting.target()) ? setting.target() : signals.get(0);
            Peak before = Peak.of(unchanged.curve(signal), setting.period());
            Peak after = Peak.of(changed.curve(signal), setting.period());
            impact.finding(
                    "peak_shift_days",
                    (double) (after.step() - before.step()) * setting.period().days());
            impact.finding("peak_change", difference(after.value(), before.value()));
        }
        return impact.build();
    }

    /** Compares runs pair by pair, each pair with the same random numbers or the same draw. */
    public List<Forecast> assess(List<Forecast> unchanged, List<Forecast> changed) {
        return IntStream.range(0, Math.min(unchanged.size(), changed.size()))
                .mapToObj(i -> assess(unchanged.get(i), changed.get(i)))
                .toList();
    }

    private boolean isCount(String signal, double[] curve) {
        Series.Kind kind = setting.signals().get(signal);
        return kind == null ? Double.isNaN(curve[0]) : kind != Series.Kind.CURRENT;
    }

    /** The two runs are compiled apart, so even equal ones differ in their last digits. */
    private static double difference(double one, double other) {
        return Math.abs(one - other) <= 1e-12 * Math.abs(one) ? 0 : one - other;
    }

    private static double total(double[] counts) {
        return Arrays.stream(counts).skip(1).sum();
    }
}
