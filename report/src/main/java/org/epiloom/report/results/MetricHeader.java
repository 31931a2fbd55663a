package org.epiloom.report.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The header of a file that has a column for each metric. A metric keeps the name that its user gave it, so a column of
 * ours with that name gets a prefix.
 *
 * @param before our columns in front of the metrics'
 * @param after our columns behind them
 */
record MetricHeader(List<String> before, List<String> metrics, List<String> after) {
    private static final String PREFIX = "epiloom_";

    List<String> columns() {
        Map<String, String> renamed = renamed();
        List<String> columns = new ArrayList<>();
        before.forEach(ours -> columns.add(renamed.getOrDefault(ours, ours)));
        columns.addAll(metrics);
        after.forEach(ours -> columns.add(renamed.getOrDefault(ours, ours)));
        return columns;
    }

    /** Returns the new name of each column that gave way. */
    Map<String, String> renamed() {
        List<String> ours = Stream.concat(before.stream(), after.stream()).toList();
        Map<String, String> renamed = new LinkedHashMap<>();
        for (String column : ours.stream().filter(metrics::contains).toList()) {
            String free = PREFIX + column;
            while (metrics.contains(free) || ours.contains(free) || renamed.containsValue(free)) {
                free = PREFIX + free;
            }
            renamed.put(column, free);
        }
        return renamed;
    }
}
