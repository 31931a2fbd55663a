package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times the sampler on an SEIR with 14 parameters, fitted to cases in Illinois. */
@Command(
        name = "nuts",
        description =
                "Effective draws a second of nuts, as a whole process on one thread, beside Stan's sampling alone.")
final class NutsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--draws",
            description = "Kept draws in each of 4 chains, after 1,000 of warm-up. Default: ${DEFAULT-VALUE}.")
    private int draws = 10_000;

    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "Keep Stan's compiled model here. Compiling is not timed.")
    private String cache = "";

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path programs = Benchmarks.shared(command.commandLine(), "inference");
        FigurePrinter figures = new FigurePrinter();
        try (Launcher launcher = new Launcher();
                ReferenceProblem illinois =
                        new ReferenceProblem("illinois.yaml", programs.resolve("data/illinois.csv"), "cases")) {
            figures.print(
                    "process_s",
                    launcher.run(
                            "",
                            illinois.scenario,
                            "--threads=1",
                            "--set=uncertainty={use: nuts, chains: 4, warmup: 1000, draws: " + draws + "}"));
            List<String> findings = Files.readAllLines(launcher.results().resolve("findings.csv"));
            int value = List.of(findings.get(0).split(",", -1)).indexOf("value");
            figures.print(
                    "min_ess_bulk",
                    findings.stream()
                            .filter(line -> line.contains("ess_bulk["))
                            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[value]))
                            .min()
                            .orElseThrow());
        }
        figures.printRatio("ess_per_s", "min_ess_bulk", "process_s");
        boolean ran = new Peers(programs, figures, Set.of("sampling_cpu_s", "min_ess_bulk", "min_ess_bulk_per_cpu_s"))
                .run("stan", "Rscript", programs.resolve("stan_seir.R").toString(), "draws=" + draws, "cache=" + cache);
        figures.printRatio("times_as_fast_as_stan", "ess_per_s", "stan_min_ess_bulk_per_cpu_s");
        return ran ? 0 : 1;
    }
}
