package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs the same problem in SciPy, deSolve and C, one after another, and prints their figures under their names. */
record Peers(Path programs, FigurePrinter figures) {
    /** Debian's SciPy is installed for this interpreter alone. */
    private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");

    /** Returns whether all three ran. */
    boolean measure() throws IOException, InterruptedException {
        Path floor = Files.createTempFile("gpcp-floor", "");
        try {
            boolean ran = run("scipy", PYTHON, program("gpcp_scipy.py"));
            ran &= run("desolve", "Rscript", program("gpcp_desolve.R"));
            ran &= run("c", "cc", "-O3", "-march=native", program("gpcp_floor.c"), "-lm", "-o", floor.toString())
                    && run("c", floor.toString());
            return ran;
        } finally {
            Files.deleteIfExists(floor);
        }
    }

    private String program(String name) {
        return programs.resolve(name).toString();
    }

    private boolean run(String peer, String... command) throws InterruptedException {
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
                .filter(cells -> cells[0].equals("solve_us") || cells[0].equals("fit_21_regions_s"))
                .forEach(cells -> figures.print(peer + "_" + cells[0], Double.parseDouble(cells[1])));
        lines.stream()
                .filter(cells -> cells[0].equals("loss"))
                .mapToDouble(cells -> Double.parseDouble(cells[2]))
                .reduce(Double::sum)
                .ifPresent(loss -> figures.print(peer + "_summed_loss", loss));
    }
}
