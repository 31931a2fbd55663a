package org.epiloom.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Times what a newcomer runs first. */
@Command(name = "start", description = "Check and run the bundled scenario as whole processes: medians of five.")
final class StartCommand implements Callable<Integer> {
    private static final int RUNS = 5;

    @Override
    public Integer call() throws IOException, InterruptedException {
        double[] checks = new double[RUNS];
        double[] runs = new double[RUNS];
        try (Launcher launcher = new Launcher()) {
            for (int i = 0; i < RUNS; i++) {
                checks[i] =
                        launcher.seconds("", List.of("check", launcher.bundled().toString()));
                runs[i] = launcher.run("", launcher.bundled());
            }
        }
        Arrays.sort(checks);
        Arrays.sort(runs);
        FigurePrinter figures = new FigurePrinter();
        figures.print("check_s", checks[RUNS / 2]);
        figures.print("bundled_run_s", runs[RUNS / 2]);
        return 0;
    }
}
