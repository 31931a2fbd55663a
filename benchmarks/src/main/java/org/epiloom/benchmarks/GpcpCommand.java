package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.epiloom.api.model.Forecast;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times one solve of GPCP, and its fits to Italy's regions. */
@Command(name = "gpcp", description = "One solve and 21 fits of gpcp, built in and written as YAML: one thread, warm.")
final class GpcpCommand implements Callable<Integer> {
    /** The accuracy at which the peers' figures were taken. A faster run that misses it counts for nothing. */
    private static final double MOST_ERROR = 1e-6;

    private static final double MOST_LOSS = 28.26;

    private final FigurePrinter figures = new FigurePrinter();

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--peers", description = "Also run SciPy, deSolve and plain C, and print the ratios.")
    private boolean peers;

    @Option(names = "--set", paramLabel = "KEY=YAML", description = "Replace a default, as in integrator=rk4.")
    private Map<String, String> choices = new TreeMap<>();

    @Option(
            names = "--seconds",
            description =
                    "How long a solve warms up, and is then timed. The fits get twice as long. Default: ${DEFAULT-VALUE}.")
    private int seconds = 4;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path programs = Benchmarks.shared(command.commandLine(), "peers");
        GpcpProblem builtIn = new GpcpProblem(GpcpProblem.BUILT_IN, choices);
        List.of("integrator", "fitter").forEach(kind -> System.out.println(kind + "," + builtIn.settings(kind)));
        boolean sound = measure("", builtIn);
        GpcpProblem classical = new GpcpProblem(GpcpProblem.BUILT_IN, Map.of("integrator", "rk4"));
        figures.print(
                "rk4_solve_us",
                1e6 * Cost.of(classical::solve, Duration.ofSeconds(seconds)).seconds());
        figures.print("rk4_solve_error", classical.solveError());
        sound &= measure("yaml_", new GpcpProblem(GpcpProblem.inYaml(), choices));
        // A second model makes the JIT inline less for both, so the built-in is timed again on equal terms.
        figures.print(
                "solve_beside_yaml_us",
                1e6 * Cost.of(builtIn::solve, Duration.ofSeconds(seconds)).seconds());
        figures.printRatio("yaml_solve_over_built_in", "yaml_solve_us", "solve_beside_yaml_us");
        if (peers) {
            sound &= new Peers(programs, figures, Set.of("solve_us", "fit_21_regions_s")).runGpcp();
            figures.printRatio("solve_over_c_floor", "solve_us", "c_solve_us");
            figures.printRatio("rk4_solve_over_c_floor", "rk4_solve_us", "c_solve_us");
            figures.printRatio("fit_times_as_fast_as_desolve", "desolve_fit_21_regions_s", "fit_21_regions_s");
            figures.printRatio("fit_times_as_fast_as_scipy", "scipy_fit_21_regions_s", "fit_21_regions_s");
        }
        return sound ? 0 : 1;
    }

    /** Prints the figures of one model, and returns whether its results are as good as the peers'. */
    private boolean measure(String prefix, GpcpProblem problem) {
        List<Forecast> fits = problem.fit();
        for (Forecast fit : fits) {
            if (!fit.isMade()) {
                System.err.println(fit.region() + ": " + String.join("; ", fit.notes()));
                return false;
            }
        }
        double loss = fits.stream().mapToDouble(Forecast::loss).sum();
        Cost solve = Cost.of(problem::solve, Duration.ofSeconds(seconds));
        Cost fit = Cost.of(problem::fit, Duration.ofSeconds(2L * seconds));
        figures.print(prefix + "solve_us", 1e6 * solve.seconds());
        figures.print(prefix + "solve_error", problem.solveError());
        figures.print(prefix + "solve_bytes", Math.rint(solve.bytes()));
        figures.print(prefix + "fit_21_regions_s", fit.seconds());
        figures.print(
                prefix + "fit_evaluations",
                fits.stream().mapToInt(Forecast::evaluations).sum());
        figures.print(prefix + "fit_bytes", Math.rint(fit.bytes()));
        figures.print(prefix + "summed_loss", loss);
        boolean sound = problem.solveError() <= MOST_ERROR && loss <= MOST_LOSS;
        if (!sound) {
            System.err.println("These times do not compare with the peers', which need an error of at most "
                    + MOST_ERROR + " and a summed loss of at most " + MOST_LOSS + ".");
        }
        return sound;
    }
}
