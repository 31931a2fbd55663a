package org.epiloom.engine.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.Node;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.Tableau;
import org.epiloom.engine.fit.DeclaredCurves;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.trial.Trial;
import org.epiloom.numerics.standin.MinimalBuiltIns;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The compiled code against a plain interpreter, and its derivatives against differences. */
class RandomModelsTest {
    private static final LocalDate START = LocalDate.of(2021, 3, 1);
    private static final int DAYS = 4;
    private static final Tableau CLASSICAL = new Tableau(
            4,
            List.of(List.of(), List.of(0.5), List.of(0.0, 0.5), List.of(0.0, 0.0, 1.0)),
            List.of(1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6),
            List.of());

    /** Bogacki and Shampine's method, whose last stage is the next step's first. */
    private static final Tableau FIRST_SAME_AS_LAST = new Tableau(
            3,
            List.of(List.of(), List.of(0.5), List.of(0.0, 0.75), List.of(2.0 / 9, 1.0 / 3, 4.0 / 9)),
            List.of(2.0 / 9, 1.0 / 3, 4.0 / 9, 0.0),
            List.of(-5.0 / 72, 1.0 / 12, 1.0 / 9, -1.0 / 8));

    static LongStream seeds() {
        return LongStream.rangeClosed(1, 30);
    }

    private static Trial wire(FlowModel model) {
        return wire(model, system -> system.rungeKutta(CLASSICAL, 1.0 / Interpreter.STEPS_A_DAY));
    }

    private static Trial wire(FlowModel model, Integrator integrator) {
        PluginProvider provider = new PluginProvider() {
            @Override
            public List<Plugin<Model>> models() {
                return List.of(Plugin.of(Description.of("drawn", "A random model."), options -> model));
            }

            @Override
            public List<Plugin<Integrator>> integrators() {
                return List.of(Plugin.of(Description.of("tried", "The steps to try."), options -> integrator));
            }
        };
        return Trial.of(
                Catalog.builtIn().with(List.of(new MinimalBuiltIns(), provider)),
                Node.Mapping.EMPTY.with("use", "drawn").with("integrator", "tried"),
                Trial.simulation(START, RandomModel.POPULATION),
                "",
                DAYS);
    }

    private static double[] point(Trial trial, long seed) {
        return new SplittableRandom(seed)
                .doubles(trial.configured().specification().parameters().size(), 0.3, 0.9)
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void compiledCodeAgreesWithAnInterpreter(long seed) {
        RandomModel drawn = new RandomModel(seed);
        Trial trial = wire(drawn.model);
        double[] point = point(trial, seed);
        List<Parameter> parameters = trial.configured().specification().parameters();
        Interpreter interpreter = new Interpreter(
                drawn,
                IntStream.range(0, point.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> parameters.get(i).name(), i -> point[i])),
                START);
        IntStream.range(0, DAYS).forEach(day -> interpreter.advanceDay());
        double[][] signals = evaluate(trial.curves(), point);
        Forecast.Builder explained = Forecast.of("all");
        ((DeclaredCurves) trial.curves()).explain(point, DAYS + 1, List.of(explained), true, 0);

        Map<String, String> all = Map.of();
        assertThat(signals[0][DAYS]).isCloseTo(interpreter.total("c * onset", all), withinPercentage(1e-8));
        assertThat(signals[1][DAYS])
                .isCloseTo(interpreter.total("I", all) / interpreter.total("S + I", all), withinPercentage(1e-8));
        assertThat(signals[2][DAYS]).isCloseTo(interpreter.total("death", all), withinPercentage(1e-8));
        for (String compartment : RandomModel.COMPARTMENTS) {
            assertThat(explained.build().curve(compartment)[DAYS])
                    .isCloseTo(interpreter.total(compartment, all), within(1e-7));
            drawn.axes.forEach(axis -> RandomModel.levels(axis)
                    .forEach(level -> assertThat(explained.build().curve(compartment + "[" + level + "]")[DAYS])
                            .isCloseTo(interpreter.total(compartment, Map.of(axis.name(), level)), within(1e-7))));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void tangentsAndAdjointsAgreeWithCentralDifferences(long seed) {
        assertDerivatives(wire(new RandomModel(seed).model), seed);
    }

    /** The first step is a whole day, and is rejected. */
    @ParameterizedTest
    @MethodSource("seeds")
    void derivativesPassThroughCarriedStagesAndRejectedSteps(long seed) {
        assertDerivatives(
                wire(new RandomModel(seed).model, system -> system.adaptiveRungeKutta(FIRST_SAME_AS_LAST, 1e-8, 1e-8)),
                seed);
    }

    private static void assertDerivatives(Trial trial, long seed) {
        double[] point = point(trial, seed);
        DeclaredCurves curves = (DeclaredCurves) trial.curves();
        Curves other = trial.curves();
        double[][][] weights = new double[1][3][DAYS + 1];
        RandomGenerator random = new SplittableRandom(seed);
        Arrays.stream(weights[0]).forEach(row -> Arrays.setAll(row, day -> day == 0 ? 0 : random.nextGaussian()));
        assertThat(curves.linearise(point, DAYS + 1, new double[1][3][DAYS + 1]))
                .isTrue();
        double[] expected = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            assertThat(curves.isDifferentiable(i)).isTrue();
            double[][][] tangent = new double[1][3][DAYS + 1];
            curves.tangent(i, tangent, new double[1][3][DAYS + 1]);
            double[] moved = point.clone();
            moved[i] = point[i] + 1e-5;
            double[][] above = evaluate(other, moved);
            moved[i] = point[i] - 1e-5;
            double[][] below = evaluate(other, moved);
            for (int signal = 0; signal < 3; signal++) {
                for (int day = 1; day <= DAYS; day++) {
                    double slope = (above[signal][day] - below[signal][day]) / 2e-5;
                    assertThat(tangent[0][signal][day])
                            .isCloseTo(slope, within(1e-6 * (Math.abs(slope) + above[signal][day])));
                    expected[i] += weights[0][signal][day] * tangent[0][signal][day];
                }
            }
        }
        double[] gradient = new double[point.length];
        curves.adjoint(weights, new double[1][3][DAYS + 1], gradient);
        assertThat(gradient).containsExactly(expected, within(1e-8));
    }

    private static double[][] evaluate(Curves curves, double[] point) {
        double[][][] signals = new double[1][3][DAYS + 1];
        curves.evaluate(point, DAYS + 1, signals);
        return signals[0];
    }
}
