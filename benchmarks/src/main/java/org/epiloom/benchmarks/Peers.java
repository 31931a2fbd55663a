package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs a problem in other tools, and prints their figures under their names.
 *
 * @param wanted the names of the figures to print
 */
record Peers(Path programs, FigurePrinter figures, Set<String> wanted) {
    /** Debian's SciPy is installed for this interpreter alone. */
    private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");

    /** Runs GPCP in SciPy, deSolve and C, and returns whether all three ran. */
    boolean runGpcp() throws IOException, InterruptedException {
        boolean ran = run("scipy", PYTHON, program("gpcp_scipy.py"));
        ran &= run("desolve", "Rscript", program("gpcp_desolve.R"));
        return runC("gpcp_floor.c") && ran;
    }

    boolean runC(String source, String... arguments) throws IOException, InterruptedException {
        Path compiled = Files.createTempFile("epiloom-peer", "");
        try {
            return run("c", "cc", "-O3", "-march=native", program(source), "-lm", "-o", compiled.toString())
                    && run(
                            "c",
                            Stream.concat(Stream.of(compiled.toString()), Stream.of(arguments))
                                    .toArray(String[]::new));
        } finally {
            Files.deleteIfExists(compiled);
        }
    }

    private String program(String name) {
        return programs.resolve(name).toString();
    }

    boolean run(String peer, String... command) throws InterruptedException {
        ProcessBuilder launch = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        launch.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        try {
            Process process = launch.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(command[0] + " ended with status " + process.exitValue());
            }
            print(peer, output.lines().map(line -> line.split(",", -1)).toList());
            return true;
        } catch (IOException failed) {
            System.err.println(peer + " was left out: " + failed.getMessage());
            return false;
        }
    }

    /** A peer prints {@code loss,REGION,N} for each region, and its times as {@code name,N}. */
    private void print(String peer, List<String[]> lines) {
        lines.stream()
                .filter(cells -> wanted.contains(cells[0]))
                .forEach(cells -> figures.print(peer + "_" + cells[0], Double.parseDouble(cells[1])));
        lines.stream()
                .filter(cells -> cells[0].equals("loss"))
                .mapToDouble(cells -> Double.parseDouble(cells[2]))
                .reduce(Double::sum)
                .ifPresent(loss -> figures.print(peer + "_summed_loss", loss));
    }
}
