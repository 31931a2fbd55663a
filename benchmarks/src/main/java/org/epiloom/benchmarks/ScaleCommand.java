package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.runner.input.Inputs;
import org.epiloom.runner.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times backtests of JHU's counties as whole processes, files and report included. */
@Command(
        name = "scale",
        description = "Backtest JHU's 3,340 counties in a 2 GB heap: a tenth on one and two threads, and then all.")
final class ScaleCommand implements Callable<Integer> {
    private static final String HEAP = "-Xmx2g";

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--origins", description = "Weekly origins. Default: ${DEFAULT-VALUE}.")
    private int origins = 10;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Figures figures = new Figures();
        try (Launcher launcher = new Launcher()) {
            Path scenario = launcher.counties(Benchmarks.shared(command.commandLine(), "data/jhu"), origins);
            String tenth = "--set=regions=" + everyTenthRegion(scenario);
            figures.print("tenth_one_thread_s", launcher.run(HEAP, scenario, tenth, "--threads=1"));
            figures.print("tenth_two_threads_s", launcher.run(HEAP, scenario, tenth, "--threads=2"));
            figures.printRatio("two_threads_times_as_fast", "tenth_one_thread_s", "tenth_two_threads_s");
            figures.print("all_s", launcher.run(HEAP, scenario, "--threads=2"));
            figures.printRatio("all_over_tenth", "all_s", "tenth_two_threads_s");
            figures.print("report_mb", Files.size(launcher.results().resolve("report.html")) / 1e6);
            figures.print("forecasts_mb", Files.size(launcher.results().resolve("forecasts.csv")) / 1e6);
            figures.print(
                    "all_from_the_store_s",
                    launcher.seconds(
                            HEAP,
                            List.of(
                                    "run",
                                    scenario.toString(),
                                    "--out",
                                    launcher.results().toString())));
        }
        return 0;
    }

    private String everyTenthRegion(Path scenario) {
        Inputs inputs = new Inputs(Optional.empty(), command.commandLine().getErr());
        List<String> regions = Scenario.read(scenario, List.of(), Catalog.builtIn(), inputs)
                .study()
                .data()
                .regions();
        return IntStream.range(0, regions.size())
                .filter(i -> i % 10 == 0)
                .mapToObj(i -> '"' + regions.get(i) + '"')
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
