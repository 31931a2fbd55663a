package org.epiloom.runner.run;

import java.io.File;
import java.io.IOException;
import java.util.ServiceLoader;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.engine.task.TaskRunner;
import org.epiloom.runner.scenario.Scenario;

/** Other machines to run tasks on. Spark is large, so its module is on the class path only when it is asked for. */
public interface Cluster {
    /** Returns a runner for the scenario's tasks, which the caller closes. */
    TaskRunner connect(String master, Scenario scenario) throws IOException;

    static Cluster installed() {
        return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        Position.of("--spark"),
                        "Spark is not on the class path. Start the run with spark-submit and epiloom-spark-submit.jar"
                                + (File.separatorChar == '/' ? ", or with the epiloom launcher" : "")));
    }
}
