package org.epiloom.engine.study;

import org.epiloom.api.score.Metric;
import org.epiloom.engine.plugin.Chosen;

/**
 * A metric under the name that heads its column.
 *
 * @param name the metric's id, or the name that the scenario gave it
 */
public record MetricColumn(String name, Chosen<Metric> chosen) {
    public Metric metric() {
        return chosen.instance();
    }
}
