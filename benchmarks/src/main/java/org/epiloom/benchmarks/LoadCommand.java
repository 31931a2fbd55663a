package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.dataset.DataCheck;
import org.epiloom.data.dataset.DataReader;
import org.epiloom.data.input.Inputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times the reading of JHU's counties as a user meets it: in a new JVM, with nothing warmed up. */
@Command(name = "load", description = "Read and check JHU's 3,340 counties, and ten times as many: a new JVM, 512 MB.")
final class LoadCommand implements Callable<Integer> {
    private static final int RUNS = 3;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--once", hidden = true)
    private @Nullable Path once;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (once != null) {
            load(once);
            return 0;
        }
        List<String> lines = Files.readAllLines(
                Benchmarks.shared(command.commandLine(), "data/jhu/time_series_covid19_deaths_US.csv"));
        FigurePrinter figures = new FigurePrinter();
        for (int copies : List.of(1, 10)) {
            Path file = Files.createTempFile("deaths", ".csv");
            try {
                Files.write(file, copied(lines, copies));
                figures.print("load_" + copies + "x_s", medianSeconds(file));
            } finally {
                Files.delete(file);
            }
        }
        figures.printRatio("load_10x_over_1x", "load_10x_s", "load_1x_s");
        return 0;
    }

    /** Each copy's counties get names of their own, through the sixth column. */
    private static List<String> copied(List<String> lines, int copies) {
        List<String> all = new ArrayList<>(lines.subList(0, 1));
        for (int copy = 0; copy < copies; copy++) {
            for (String line : lines.subList(1, lines.size())) {
                all.add(line.replaceFirst("^(?:[^,]*,){5}\"?", "$0" + copy + " "));
            }
        }
        return all;
    }

    private static double medianSeconds(Path file) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder child = new ProcessBuilder(
                        java,
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Benchmarks.class.getName(),
                        "load",
                        "--once=" + file)
                .inheritIO();
        double[] seconds = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            long began = System.nanoTime();
            if (child.start().waitFor() != 0) {
                throw new IOException("reading " + file + " failed");
            }
            seconds[run] = (System.nanoTime() - began) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[RUNS / 2];
    }

    private void load(Path file) {
        Problems problems = new Problems();
        Node.Mapping source = Node.Mapping.EMPTY.with("file", file.toString()).with("level", "county");
        Inputs inputs = new Inputs(Optional.empty(), command.commandLine().getErr());
        DataReader.read(Node.Mapping.EMPTY.with("data", source), inputs, problems)
                .ifPresent(DataCheck::warnings);
        problems.throwIfAny();
    }
}
