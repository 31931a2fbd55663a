package org.epiloom.runner.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up teams that forecast one week ahead, where every report is 100. Their WIS is their absolute error. */
final class Contest {
    private static final double TRUTH = 100;

    private final Desk desk;
    private final int origins;
    private final Set<String> teams = new LinkedHashSet<>();
    private final Map<String, double[]> reports = new TreeMap<>();
    private final StringBuilder forecasts =
            new StringBuilder("model_id,location,origin_date,target_end_date,output_type,output_type_id,value\n");

    Contest(Path folder, int origins) {
        this.desk = new Desk(folder);
        this.origins = origins;
    }

    /** Enters a team's forecasts for a region, by their error at each origin; NaN where there is none. */
    Contest enter(String team, String region, IntToDoubleFunction error) {
        teams.add(team);
        reports.put(
                region, DoubleStream.generate(() -> TRUTH).limit(origins + 2L).toArray());
        IntStream.range(0, origins)
                .filter(origin -> !Double.isNaN(error.applyAsDouble(origin)))
                .forEach(origin -> {
                    for (double level : new double[] {0.25, 0.5, 0.75}) {
                        forecasts.append(team + "," + region + "," + Desk.week(origin + 1) + "," + Desk.week(origin + 2)
                                + ",quantile," + level + "," + (TRUTH + error.applyAsDouble(origin)) + "\n");
                    }
                });
        return this;
    }

    /** Changes the report that an origin's forecast is scored against. */
    Contest report(String region, int origin, double value) {
        Objects.requireNonNull(reports.get(region))[origin + 2] = value;
        return this;
    }

    /** Runs the teams and any further models, with the first team as the baseline. */
    Desk.Outcome run(String metrics, String... further) throws IOException {
        desk.write("teams.csv", forecasts.toString());
        return desk.run(desk.admissions(reports) + Desk.backtest(1, origins)
                + "horizon: 1\nquantiles: [0.25, 0.5, 0.75]\nmetrics: [" + metrics + "]\nbaseline: "
                + teams.iterator().next()
                + "\nmodels:\n"
                + Stream.concat(
                                teams.stream().map(team -> "{name: " + team + ", use: hub-file, file: teams.csv}"),
                                Arrays.stream(further))
                        .map(model -> "  - " + model + "\n")
                        .collect(Collectors.joining()));
    }
}
