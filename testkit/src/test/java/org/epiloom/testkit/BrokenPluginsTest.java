package org.epiloom.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.score.Metric;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.Tableau;
import org.epiloom.testkit.rules.Rule;
import org.epiloom.testkit.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule catches a plugin that was written to break it. */
class BrokenPluginsTest {
    private static PluginProvider model(Description.Builder description, Model model) {
        return new PluginProvider() {
            @Override
            public List<Plugin<Model>> models() {
                return List.of(Plugin.of(description, options -> model));
            }
        };
    }

    private static PluginProvider steady(ToDoubleFunction<Series> level) {
        Forecaster model = context -> {
            double[] points = new double[context.setting().horizon()];
            Arrays.fill(
                    points,
                    level.applyAsDouble(
                            context.history().region().signal("cases").orElseThrow()));
            return List.of(Forecast.of(context.history().region().name())
                    .points(points)
                    .build());
        };
        return model(described(), model);
    }

    private static Description.Builder described() {
        return Description.of("broken", "A plugin under test.");
    }

    private static double sum(Series series) {
        return Arrays.stream(series.values()).filter(Double::isFinite).sum();
    }

    private static List<String> broken(PluginProvider provider) {
        return Rules.of(provider, id -> Node.Mapping.EMPTY).stream()
                .filter(rule -> rule.check().get().mark() == Rule.Mark.FAILED)
                .map(rule -> rule.name().replaceFirst("\\w+ broken ", ""))
                .toList();
    }

    @Test
    void aSoundModelBreaksNone() {
        assertThat(broken(steady(BrokenPluginsTest::sum))).isEmpty();
    }

    @Test
    void aParameterWithoutAMeaning() {
        CurveModel level = context -> (parameters, steps, into) -> Arrays.fill(into[0][0], parameters[0]);
        assertThat(broken(model(described().parameters(Parameter.fitted("level", 10, 1, 1000)), level)))
                .containsExactly("is documented");
    }

    @Test
    void aSignalThatIsNeverWritten() {
        CurveModel half = context -> (parameters, steps, into) -> Arrays.fill(into[0][0], 1);
        assertThat(broken(model(described().emits("cases", "reinfections"), half)))
                .contains("emits what it declares");
    }

    @Test
    void randomNumbersOfItsOwn() {
        Random own = new Random(1);
        assertThat(broken(steady(series -> own.nextDouble()))).contains("repeats under a seed");
    }

    @Test
    void stateSharedBetweenFits() {
        AtomicReference<Series> current = new AtomicReference<>();
        assertThat(broken(steady(series -> {
                    current.set(series);
                    LockSupport.parkNanos(50_000_000);
                    return sum(current.get());
                })))
                .containsExactly("is safe on two threads");
    }

    @Test
    void aGapThatSpreads() {
        assertThat(broken(steady(series -> Arrays.stream(series.values()).sum())))
                .containsExactly("copes with gaps");
    }

    @Test
    void aDivisionByZero() {
        assertThat(broken(steady(series -> 1 / sum(series)))).containsExactly("copes with all-zero data");
    }

    @Test
    void aParameterThatNoSearchCanFollow() {
        CurveModel stairs = context -> (parameters, steps, into) ->
                Arrays.fill(into[0][0], Math.pow(2, Math.rint(Math.log(parameters[0]) / Math.log(2))));
        Parameter level = Parameter.fitted("level", 16, 1, 1e6).meaning("the level", "");
        assertThat(broken(model(described().parameters(level), stairs))).containsExactly("recovers the truth");
    }

    @Test
    void otherKindsThatMissTheTruth() {
        Fitter idle = (objective, random) -> new Optimum(
                objective.parameters().stream().mapToDouble(Parameter::value).toArray(), 0, true, "");
        Integrator hasty = system -> system.rungeKutta(new Tableau(1, List.of(List.of()), List.of(2.0), List.of()), 1);
        Metric backwards = prediction -> -Math.abs(prediction.point() - prediction.observed());
        assertThat(broken(new PluginProvider() {
                    @Override
                    public List<Plugin<Fitter>> fitters() {
                        return List.of(Plugin.of(described(), options -> idle));
                    }

                    @Override
                    public List<Plugin<Integrator>> integrators() {
                        return List.of(Plugin.of(described(), options -> hasty));
                    }

                    @Override
                    public List<Plugin<Metric>> metrics() {
                        return List.of(Plugin.of(described(), options -> backwards));
                    }
                }))
                .containsExactly("recovers the truth", "recovers the truth", "recovers the truth");
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "0.6, 1", "0.49, 1"})
    void rungeKuttaWeightsThatDoNotSumToOne(double second, int failures) {
        Tableau heun = new Tableau(2, List.of(List.of(), List.of(1.0)), List.of(0.5, second), List.of());
        Integrator method = system -> system.rungeKutta(heun, 0.25);

        assertThat(broken(new PluginProvider() {
                    @Override
                    public List<Plugin<Integrator>> integrators() {
                        return List.of(Plugin.of(described(), options -> method));
                    }
                }))
                .hasSize(failures)
                .isSubsetOf("recovers the truth");
    }

    @ParameterizedTest
    @CsvSource({"100, 100, 20, ''", "5, 5, 20, negative", "100, 100, -20, cross", "101, 100, 20, median"})
    void quantilesThatAreNoDistributionAroundThePoint(double point, double median, double width, String complaint) {
        Forecaster model = new Forecaster() {
            @Override
            public List<Forecast> forecast(FitContext context) {
                double[] points = new double[context.setting().horizon()];
                Arrays.fill(points, point);
                double[][] quantiles = new double[points.length][];
                Arrays.fill(
                        quantiles,
                        context.setting().levels().stream()
                                .mapToDouble(level -> median + width * (level - 0.5))
                                .toArray());
                return List.of(Forecast.of(context.history().region().name())
                        .points(points)
                        .quantiles(quantiles)
                        .build());
            }

            @Override
            public boolean givesQuantiles() {
                return true;
            }
        };

        assertThat(Rules.of(model(described(), model), id -> Node.Mapping.EMPTY).stream()
                        .map(rule -> rule.check().get())
                        .filter(outcome -> outcome.mark() == Rule.Mark.FAILED))
                .hasSize(complaint.isEmpty() ? 0 : 3)
                .allMatch(outcome -> outcome.reason().contains(complaint));
    }

    @Test
    void aMetricWithoutAFiniteScore() {
        assertThat(broken(metric(prediction -> Double.NaN))).containsExactly("recovers the truth");
        assertThat(broken(metric(prediction -> Math.abs(prediction.point() / prediction.observed() - 1))))
                .contains("copes with all-zero data");
    }

    @Test
    void anObjectiveThatTheModelDoesNotOwnUpTo() {
        CurveModel silent = new CurveModel() {
            @Override
            public Curves curves(FitContext context) {
                return (parameters, steps, into) -> Arrays.fill(into[0][0], 1);
            }

            @Override
            public boolean hasOwnObjective() {
                return true;
            }
        };

        assertThat(broken(model(described(), silent))).contains("emits what it declares");
    }

    @Test
    void aDescriptionThatIsNotTheModels() {
        FlowModel inflow = FlowModel.compartments("X")
                .totalFlow("inflow", "", "X", "pace")
                .observe("cases", "inflow")
                .parameter(Parameter.fixed("pace", 1))
                .build();

        assertThat(broken(model(
                        described().parameters(Parameter.fixed("pace", 9).meaning("the inflow", "per day")), inflow)))
                .containsExactly("emits what it declares");
    }

    @Test
    void anOptionThatNoScenarioCouldSet() {
        Option<Integer> name = Option.integer("name", "Clashes with a key of every model.", 1, 9)
                .orElse(1);
        CurveModel level = context -> (parameters, steps, into) -> Arrays.fill(into[0][0], 1);

        assertThat(broken(model(described().options(name), level))).contains("emits what it declares");
    }

    private static PluginProvider metric(Metric metric) {
        return new PluginProvider() {
            @Override
            public List<Plugin<Metric>> metrics() {
                return List.of(Plugin.of(described(), options -> metric));
            }
        };
    }
}
