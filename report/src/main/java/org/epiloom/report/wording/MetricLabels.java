package org.epiloom.report.wording;

import java.util.Map;
import org.epiloom.engine.study.MetricColumn;

/** The built-in metrics in words. One that a user wrote or named keeps that name. */
public final class MetricLabels {
    private static final Map<String, String> LABELS = Map.of(
            "wis", "forecast error (WIS)",
            "relative-wis", "error against the baseline (relative WIS)",
            "pairwise-skill", "error against all models (pairwise skill)",
            "mae", "mean absolute error",
            "rmse", "root mean square error",
            "afer", "mean percentage error (AFER)",
            "coverage-50", "share inside the 50% interval",
            "coverage-95", "share inside the 95% interval");

    private MetricLabels() {}

    public static String of(MetricColumn column) {
        boolean isOurs = column.chosen().installed().isBuiltIn()
                && column.chosen().installed().description().id().equals(column.name());
        return isOurs ? LABELS.getOrDefault(column.name(), column.name()) : column.name();
    }
}
