package org.epiloom.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.engine.study.ForecastSpecification;

/**
 * A season of an invented hub with FluSight's layout. Every row is of the target that is scored, so none can be passed
 * over. A third of the teams add 100 samples, and a quarter leave out places at random.
 */
final class GeneratedHub {
    private static final LocalDate FIRST_ROUND = LocalDate.of(2024, 10, 5);
    private static final int PLACES = 53;
    private static final int HORIZONS = 4;
    private static final int SAMPLES = 100;
    private static final int WEEKS_OF_HISTORY = 52;
    private static final String TARGET = "wk inc flu hosp";

    private final Path root;
    private final List<LocalDate> rounds;

    private GeneratedHub(Path root, int rounds) {
        this.root = root;
        this.rounds =
                IntStream.range(0, rounds).mapToObj(FIRST_ROUND::plusWeeks).toList();
    }

    /** Writes a hub, and returns the bytes of its teams' files. */
    static long write(Path root, int teams, int rounds) throws IOException {
        GeneratedHub hub = new GeneratedHub(root, rounds);
        hub.writeTasks();
        hub.writeData();
        long bytes = 0;
        for (int team = 0; team < teams; team++) {
            for (LocalDate round : hub.rounds) {
                bytes += Files.size(hub.writeForecasts(team, round));
            }
        }
        return bytes;
    }

    private void writeTasks() throws IOException {
        Files.writeString(file("hub-config/tasks.json"), """
                {"rounds": [{"round_id_from_variable": true, "round_id": "reference_date", "model_tasks": [{
                  "task_ids": {
                    "reference_date": {"optional": %s}, "target": {"optional": ["TARGET"]},
                    "horizon": {"optional": [0, 1, 2, 3]}, "location": {"optional": %s},
                    "target_end_date": {"optional": %s}},
                  "output_type": {"quantile": {"output_type_id": {"required": %s}, "is_required": true}},
                  "target_metadata": [{"target_id": "TARGET", "target_keys": {"target": "TARGET"}, "time_unit": "week"}]
                }]}]}
                """.replace("TARGET", TARGET).formatted(
                texts(rounds.stream()),
                texts(IntStream.range(0, PLACES).mapToObj(GeneratedHub::place)),
                texts(IntStream.range(0, rounds.size() + HORIZONS).mapToObj(FIRST_ROUND::plusWeeks)),
                ForecastSpecification.HUB_LEVELS));
    }

    private void writeData() throws IOException {
        try (Writer out = Files.newBufferedWriter(file("target-data/time-series.csv"))) {
            out.write("target,location,target_end_date,observation\n");
            for (int place = 0; place < PLACES; place++) {
                for (int week = -WEEKS_OF_HISTORY; week < rounds.size() + HORIZONS; week++) {
                    LocalDate end = FIRST_ROUND.plusWeeks(week);
                    out.write(TARGET + "," + place(place) + "," + end + "," + Math.round(truth(place, end)) + "\n");
                }
            }
        }
    }

    private Path writeForecasts(int team, LocalDate round) throws IOException {
        String name = team == 0 ? "hub-baseline" : "team" + team + "-model";
        Path file = file("model-output/" + name + "/" + round + "-" + name + ".csv");
        SplittableRandom random = new SplittableRandom(round.toEpochDay() * 1000 + team);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n");
            for (int place = 0; place < PLACES; place++) {
                boolean skipped = team % 4 == 3 && random.nextInt(3) == 0;
                for (int horizon = 0; horizon < HORIZONS && !skipped; horizon++) {
                    LocalDate end = round.plusWeeks(horizon);
                    String task = round + "," + TARGET + "," + horizon + "," + end + "," + place(place);
                    double median = truth(place, end) * Math.exp(random.nextGaussian() * (0.2 + team / 200.0));
                    for (double level : ForecastSpecification.HUB_LEVELS) {
                        out.write(task + ",quantile," + level + "," + median * (0.5 + level) + "\n");
                    }
                    for (int sample = 0; sample < SAMPLES && team % 3 == 1; sample++) {
                        out.write(task + ",sample," + (place * SAMPLES + sample) + ","
                                + median * (0.5 + random.nextDouble()) + "\n");
                    }
                }
            }
        }
        return file;
    }

    private static double truth(int place, LocalDate end) {
        return (place + 1) * (20 + 15 * Math.sin(end.toEpochDay() / 58.0 + place));
    }

    private static String place(int index) {
        return "p" + index;
    }

    private static String texts(Stream<?> values) {
        return values.map(value -> "\"" + value + "\"").collect(Collectors.joining(", ", "[", "]"));
    }

    private Path file(String name) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        return file;
    }
}
