package org.epiloom.spark;

import java.util.ArrayList;
import java.util.List;
import org.epiloom.runner.cli.Main;

/** The main class for {@code spark-submit}: the usual command line, with a run going to spark-submit's master. */
public final class Submit {
    private Submit() {}

    public static void main(String[] arguments) {
        List<String> command = new ArrayList<>(List.of(arguments));
        if (command.contains("run") && command.stream().noneMatch(argument -> argument.startsWith("--spark"))) {
            command.add("--spark=" + System.getProperty("spark.master", "local[*]"));
        }
        Main.main(command.toArray(String[]::new));
    }
}
