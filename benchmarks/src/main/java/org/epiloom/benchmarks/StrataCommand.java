package org.epiloom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Trials;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times stratified models of growing size. */
@Command(
        name = "strata",
        description = "Solves of an SEIR with 2 to 5,000 groups, and a joint fit of 50 coupled regions: one thread.")
final class StrataCommand implements Callable<Integer> {
    private static final int DAYS = 200;
    private static final int REGIONS = 50;
    private static final double PEOPLE = 1e6;
    private static final double BETA = 0.4;

    private static final String SEIR = """
            {use: compartments, compartments: [S, E, I, R], observe: {cases: onset},
             flows: {infection: {from: S, to: E, rate: beta * mixed(I)}, onset: {from: E, to: I, rate: 1 / 3},
                     recovery: {from: I, to: R, rate: 0.2}}, %s}""";

    @Option(
            names = "--release",
            paramLabel = "FOLDER",
            description = "Also time release 1.0.0, unpacked there, and print the ratios.")
    private @Nullable Path release;

    @Override
    public Integer call() throws IOException, ReflectiveOperationException {
        FigurePrinter figures = new FigurePrinter();
        FirstRelease first = release == null ? null : new FirstRelease(release);
        for (int groups : List.of(2, 16, 200)) {
            String name = "solve_" + groups + "_groups";
            String entry = grouped(groups, ", contacts: " + contacts(groups));
            figures.print(name + "_us", microseconds(solve(entry)));
            if (first != null) {
                double[][][] solution = new double[1][1][DAYS + 1];
                figures.print(
                        "release_" + name + "_us",
                        microseconds(first.solve(entry, PEOPLE, new double[] {BETA}, solution)));
                figures.printRatio(name + "_times_as_fast", "release_" + name + "_us", name + "_us");
            }
        }
        figures.print("solve_500_even_groups_us", microseconds(solve(grouped(500, ""))));
        figures.print("solve_5000_even_groups_us", microseconds(solve(grouped(5000, ""))));
        figures.printRatio("ten_times_the_even_groups", "solve_5000_even_groups_us", "solve_500_even_groups_us");
        fitCoupledRegions(figures);
        return 0;
    }

    private static String grouped(int groups, String contacts) {
        String levels = IntStream.range(0, groups)
                .mapToObj(i -> "g" + i + ": " + 1.0 / groups)
                .collect(Collectors.joining(", ", "{", "}"));
        return SEIR.formatted(
                "initial: {I: 100, S: rest}, parameters: {beta: " + BETA + "}, groups: " + levels + contacts);
    }

    private static Runnable solve(String entry) {
        Trial trial = Trials.of(entry, Trial.simulation(Trials.START, PEOPLE), "", DAYS);
        Curves curves = trial.curves();
        double[][][] solution =
                new double[1][trial.configured().specification().emits().size()][DAYS + 1];
        return () -> curves.evaluate(new double[] {BETA}, DAYS + 1, solution);
    }

    private static double microseconds(Runnable solve) {
        return 1e6 * Cost.of(solve, Duration.ofSeconds(3)).seconds();
    }

    /** Everyone has half of their contacts within their own group, and the rest with all groups unevenly. */
    private static String contacts(int size) {
        SplittableRandom random = new SplittableRandom(size);
        return IntStream.range(0, size)
                .mapToObj(row -> IntStream.range(0, size)
                        .mapToObj(column -> String.format(
                                Locale.ROOT, "%.5f", (row == column ? 0.5 : 0) + random.nextDouble() / size))
                        .toList())
                .toList()
                .toString();
    }

    /** Fits a beta in each region to the model's own curves, from a common start. */
    private static void fitCoupledRegions(FigurePrinter figures) {
        String entry = SEIR.formatted("initial: {I: 100, S: rest}, strata: {region: regions}, contacts: {region: "
                + contacts(REGIONS) + "}, parameters: {beta: {by: region, start: 0.3, bounds: [0.05, 2]}}");
        double[] truth = new SplittableRandom(1).doubles(REGIONS, 0.25, 0.45).toArray();
        double[][][] curves = new double[REGIONS][1][DAYS];
        Trials.of(entry, regions(curves), "cases", 1).curves().evaluate(truth, DAYS, curves);
        // A history that began with a gap would move t = 0.
        Arrays.stream(curves).forEach(region -> region[0][0] = 0);
        long began = System.nanoTime();
        List<Forecast> fits = Trials.of(entry, regions(curves), "cases", 1).run(1);
        figures.print("fit_50_regions_s", (System.nanoTime() - began) / 1e9);
        figures.print(
                "fit_50_regions_error",
                IntStream.range(0, REGIONS)
                        .mapToDouble(i ->
                                Math.abs(Trials.estimate(fits.get(i), "beta").value() / truth[i] - 1))
                        .max()
                        .orElseThrow());
    }

    private static History regions(double[][][] cases) {
        return Trials.history(
                Trials.START,
                IntStream.range(0, REGIONS)
                        .mapToObj(i -> new Region(
                                "r" + i, OptionalDouble.of(PEOPLE), Map.of("cases", Series.ofCounts(cases[i][0]))))
                        .toList());
    }
}
