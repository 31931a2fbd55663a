package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the scoring of a generated hub as a whole process, files and report included. */
@Command(
        name = "hub",
        description = "Score a generated season of 60 teams, 1.5 GB, in a 2 GB heap: a quarter of them, and then all.")
final class HubCommand implements Callable<Integer> {
    @Option(names = "--teams", description = "Default: ${DEFAULT-VALUE}.")
    private int teams = 60;

    @Option(names = "--rounds", description = "Weekly rounds. Default: ${DEFAULT-VALUE}.")
    private int rounds = 30;

    @Option(names = "--heap", description = "The largest heap. Default: ${DEFAULT-VALUE}.")
    private String heap = "2g";

    @Override
    public Integer call() throws IOException, InterruptedException {
        FigurePrinter figures = new FigurePrinter();
        measure("quarter", Math.max(1, teams / 4), figures);
        measure("all", teams, figures);
        figures.printRatio("all_over_quarter_mb", "all_mb", "quarter_mb");
        figures.printRatio("all_over_quarter_s", "all_s", "quarter_s");
        return 0;
    }

    /** The teams stand beside flat, so that no model's fitting hides the time that they take. */
    private void measure(String name, int count, FigurePrinter figures) throws IOException, InterruptedException {
        try (Launcher launcher = new Launcher()) {
            Path hub = launcher.results().resolveSibling("hub");
            Path scenario = hub.resolveSibling("hub.yaml");
            figures.print(name + "_mb", GeneratedHub.write(hub, count, rounds) / 1e6);
            figures.print(
                    name + "_new_scenario_s",
                    launcher.seconds(
                            "-Xmx" + heap,
                            List.of(
                                    "new",
                                    "scenario",
                                    hub.toString(),
                                    "--out",
                                    scenario.toString(),
                                    "--set=models=[flat]")));
            figures.print(name + "_s", launcher.run("-Xmx" + heap, scenario, "--threads=2"));
        }
    }
}
