package org.epiloom.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.data.input.Folders;
import org.epiloom.engine.plugin.PluginJar;
import org.epiloom.engine.task.TaskRunner;
import org.epiloom.runner.run.Cluster;
import org.epiloom.runner.scenario.Scenario;

/** Starts a Spark application for one run. Any {@code spark.*} system property is passed on. */
public final class SparkCluster implements Cluster {
    /** Quietens Spark's logging. That must be done before the data is read, as the Parquet library starts the log. */
    public SparkCluster() {
        System.getProperties().putIfAbsent("log4j2.configurationFile", "classpath:org/epiloom/spark/log4j2.properties");
    }

    @Override
    public TaskRunner connect(String master, Scenario scenario) throws IOException {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "Epiloom: " + scenario.study().title())
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Results are handed on as they arrive, so their sum is no burden.
                .setIfMissing("spark.driver.maxResultSize", "0");
        boolean local = master.matches("local(\\[.*])?");
        if (local) {
            settings.setIfMissing("spark.driver.host", "localhost");
        }
        JavaSparkContext spark = start(settings, master);
        try {
            (local ? List.<Path>of() : ownJars())
                    .forEach(jar -> spark.addJar(jar.toUri().toString()));
            return new SparkRunner(spark, JobBundle.pack(scenario));
        } catch (IOException | RuntimeException failed) {
            spark.close();
            throw failed;
        }
    }

    private static JavaSparkContext start(SparkConf settings, String master) {
        try {
            return open(settings);
        } catch (SparkException | IllegalStateException | IllegalArgumentException refused) {
            InvalidInputException refusal = new InvalidInputException(
                    Position.of("--spark"),
                    "Spark could not start on '" + master + "': "
                            + String.valueOf(refused.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse(""));
            refusal.initCause(refused);
            throw refusal;
        }
    }

    /** Scala throws checked exceptions without declaring them. */
    private static JavaSparkContext open(SparkConf settings) throws SparkException {
        return new JavaSparkContext(settings);
    }

    /** Returns this jar and, unless it holds all of Epiloom as the one for spark-submit does, the runner's libraries. */
    private static List<Path> ownJars() {
        Path own = PluginJar.holding(SparkCluster.class).location().orElseThrow();
        Path runner = PluginJar.holding(Scenario.class).location().orElseThrow();
        return own.equals(runner)
                ? List.of(own)
                : Stream.concat(Stream.of(own), Folders.filesBelow(Objects.requireNonNull(runner.getParent())).stream())
                        .filter(file -> file.toString().endsWith(".jar"))
                        .toList();
    }
}
