package org.epiloom.engine.flow.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.flow.strata.Strata;

/**
 * R0 and Rt as results show them. Regions that infect each other share one number, and each has a local one beside it. One
 * thread uses it.
 */
public final class ReproductionNumbers {
    private static final String BASIC = "R0";
    private static final String LOCAL = "_local";
    private static final double TOLERANCE = 1e-9;

    private final Program program;
    private final Optional<NextGenerationMatrix> matrix;
    private final int regions;
    private final boolean coupled;

    public ReproductionNumbers(Simulation simulation) {
        program = simulation.program;
        matrix = NextGenerationMatrix.of(simulation);
        regions = program.layout().populations.length();
        Strata strata = program.declaration().strata();
        coupled = regions > 1
                && (strata.axis(strata.regions()).contacts().isPresent()
                        || program.declaration().transmission().sumsStrata()
                        || program.declaration().flows().stream()
                                .anyMatch(flow -> flow.becomes().containsKey(strata.describe(strata.regions()))));
    }

    /** Writes each region's own number in the current state, or NaN. */
    public void local(double[] into, double tolerance) {
        if (matrix.isPresent()) {
            matrix.get().byRegion(into, tolerance);
        } else {
            Arrays.fill(into, Double.NaN);
        }
    }

    /** Returns each region's number, and then its local one where that is another. */
    private double[][] numbers(NextGenerationMatrix current, boolean thorough) {
        double[] local = new double[regions];
        if (regions > 1) {
            current.byRegion(local, TOLERANCE);
        }
        if (regions > 1 && !coupled) {
            return new double[][] {local};
        }
        double[] whole = new double[regions];
        Arrays.fill(whole, current.dominant(thorough));
        return coupled ? new double[][] {whole, local} : new double[][] {whole};
    }

    /** Adds R0, or why there is none. The simulation must have just begun, and must begin again. */
    public void addBasic(List<Forecast.Builder> forecasts) {
        if (matrix.isEmpty()) {
            boolean couldInfect = program.declaration().compartments().size() > 1;
            forecasts.forEach(forecast -> forecast.note(
                    couldInfect
                            ? "no R0: "
                                    + NextGenerationMatrix.obstacle(program.declaration())
                                            .orElseThrow()
                            : ""));
            return;
        }
        Optional<String> obstacle = matrix.get().removeInfection();
        if (obstacle.isPresent()) {
            forecasts.forEach(forecast -> forecast.note("no R0: " + obstacle.get()));
            return;
        }
        double[][] numbers = numbers(matrix.get(), true);
        for (int region = 0; region < regions; region++) {
            for (int kind = 0; kind < numbers.length; kind++) {
                if (Double.isFinite(numbers[kind][region])) {
                    forecasts.get(region).finding(BASIC + (kind == 0 ? "" : LOCAL), numbers[kind][region]);
                } else if (kind == 0) {
                    forecasts.get(region).note("no R0: " + matrix.get().whyNone());
                }
            }
        }
    }

    /** Starts the curves of Rt. There are none if the model has no number, or a series of that name of its own. */
    public Curves curves(int steps) {
        boolean taken = Stream.concat(program.signals().stream(), program.otherSeries().stream())
                .anyMatch(output -> output.name().equals(Program.EFFECTIVE));
        return new Curves(matrix.isEmpty() || taken ? 0 : steps);
    }

    /** Rt through the steps of one solve. */
    public final class Curves {
        /** As {@code [kind][region][step]}. */
        private final double[][][] values;

        private Curves(int steps) {
            values = new double[steps == 0 ? 0 : coupled ? 2 : 1][regions][steps];
        }

        /** Takes the simulation's current state as that of a step. */
        public void read(int step) {
            read(step, ReproductionNumbers.this);
        }

        /** Takes the current state of another simulation of the same model. */
        public void read(int step, ReproductionNumbers source) {
            double[][] numbers =
                    values.length == 0 ? new double[0][] : source.numbers(source.matrix.orElseThrow(), false);
            for (int kind = 0; kind < numbers.length; kind++) {
                for (int region = 0; region < regions; region++) {
                    values[kind][region][step] =
                            Double.isFinite(numbers[kind][region]) ? numbers[kind][region] : Double.NaN;
                }
            }
        }

        public void addTo(List<Forecast.Builder> forecasts) {
            for (int kind = 0; kind < values.length; kind++) {
                for (int region = 0; region < regions; region++) {
                    forecasts.get(region).curve(Program.EFFECTIVE + (kind == 0 ? "" : LOCAL), values[kind][region]);
                }
            }
        }
    }
}
