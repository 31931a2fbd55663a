package org.epiloom.numerics.metric;

import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.Plugin;
import org.epiloom.api.score.Metric;

/** The built-in metrics. */
public final class Metrics {
    private Metrics() {}

    /** Returns them all. */
    public static List<Plugin<Metric>> all() {
        return Stream.of(PointError.plugins(), IntervalScore.plugins(), Coverage.plugins(), List.of(Bias.plugin()))
                .flatMap(List::stream)
                .toList();
    }
}
