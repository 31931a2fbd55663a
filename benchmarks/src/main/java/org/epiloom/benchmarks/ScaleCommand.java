package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times backtests of JHU's counties as whole processes, files and report included. */
@Command(name = "scale", description = "Backtest JHU's 3,340 counties in a 2 GB heap: a tenth of them, and then all.")
final class ScaleCommand implements Callable<Integer> {
    private static final String HEAP = "-Xmx2g";

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--origins", description = "Weekly origins. Default: ${DEFAULT-VALUE}.")
    private int origins = 10;

    @Override
    public Integer call() throws IOException, InterruptedException {
        FigurePrinter figures = new FigurePrinter();
        try (Launcher launcher = new Launcher()) {
            Path scenario = launcher.counties(Benchmarks.shared(command.commandLine(), "data/jhu"), origins);
            String tenth = "--set=" + Launcher.oneRegionIn(10, scenario);

            figures.print("tenth_s", launcher.run(HEAP, scenario, tenth, "--threads=2"));

            figures.print("all_s", launcher.run(HEAP, scenario, "--threads=2"));
            figures.printRatio("all_over_tenth", "all_s", "tenth_s");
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
}
