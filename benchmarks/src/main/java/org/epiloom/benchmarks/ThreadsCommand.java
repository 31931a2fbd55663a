package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.epiloom.engine.task.Progress;
import org.epiloom.runner.run.Run;
import org.epiloom.runner.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Times one backtest on one thread and on two, once the JIT no longer needs a core of its own. */
@Command(
        name = "threads",
        description = "Backtest 1 in 40 of JHU's counties on one thread and on two, warm, files and report included.")
final class ThreadsCommand implements Callable<Integer> {
    private static final int ROUNDS = 3;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() throws IOException, InterruptedException {
        double[][] seconds = new double[2][ROUNDS];
        try (Launcher launcher = new Launcher()) {
            Path file = launcher.counties(Benchmarks.shared(command.commandLine(), "data/jhu"), 10);
            Scenario scenario = Launcher.read(file, Launcher.oneRegionIn(40, file));
            for (int round = -1; round < ROUNDS; round++) {
                for (int threads = 1; threads <= 2; threads++) {
                    Path out = launcher.results().resolve(round + "-" + threads);
                    long began = System.nanoTime();
                    Run.into(out, scenario, Run.locally(scenario, threads), Progress.SILENT);
                    seconds[threads - 1][Math.max(0, round)] = (System.nanoTime() - began) / 1e9;
                }
            }
        }
        Arrays.stream(seconds).forEach(Arrays::sort);
        FigurePrinter figures = new FigurePrinter();
        figures.print("one_thread_s", seconds[0][ROUNDS / 2]);
        figures.print("two_threads_s", seconds[1][ROUNDS / 2]);
        figures.printRatio("two_threads_times_as_fast", "one_thread_s", "two_threads_s");
        return 0;
    }
}
