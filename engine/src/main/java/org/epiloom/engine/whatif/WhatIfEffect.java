package org.epiloom.engine.whatif;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.fit.FitSpecification;

/** Compares a what-if with the unchanged run, from t = 0 through the horizon. */
public final class WhatIfEffect {
    /** The series of new infections that flow models add, whatever they observe. */
    public static final String INFECTIONS = "infections";

    private WhatIfEffect() {}

    /** Returns the changed run with its findings: what it averts, and what it does to the peak. */
    public static Forecast assess(
            FitSpecification specification, History history, Forecast unchanged, Forecast changed) {
        Forecast.Builder impact = changed.toBuilder();
        List<String> signals = Stream.concat(specification.emits().stream(), Stream.of(INFECTIONS))
                .distinct()
                .filter(signal -> unchanged.curve(signal).length > 0 && changed.curve(signal).length > 0)
                .toList();
        for (String signal : signals) {
            if (isCount(specification, signal, unchanged.curve(signal))) {
                impact.finding(
                        signal + "_averted", difference(total(unchanged.curve(signal)), total(changed.curve(signal))));
            }
        }
        if (!signals.isEmpty()) {
            String signal = signals.contains(specification.setting().target())
                    ? specification.setting().target()
                    : signals.get(0);
            double[] before = unchanged.curve(signal);
            double[] after = changed.curve(signal);
            impact.finding(
                    "peak_shift_days",
                    (double) (highest(after) - highest(before))
                            * history.period().days());
            impact.finding("peak_change", difference(after[highest(after)], before[highest(before)]));
        }
        return impact.build();
    }

    private static boolean isCount(FitSpecification specification, String signal, double[] curve) {
        Series.Kind kind = specification.setting().signals().get(signal);
        return kind == null ? Double.isNaN(curve[0]) : kind != Series.Kind.CURRENT;
    }

    /** The two runs are compiled apart, so even equal ones differ in their last digits. */
    private static double difference(double one, double other) {
        return Math.abs(one - other) <= 1e-12 * Math.abs(one) ? 0 : one - other;
    }

    private static double total(double[] counts) {
        return Arrays.stream(counts).skip(1).sum();
    }

    private static int highest(double[] curve) {
        int highest = curve.length - 1;
        for (int step = highest; step >= 0; step--) {
            highest = curve[step] >= curve[highest] ? step : highest;
        }
        return highest;
    }
}
