package org.epiloom.testkit.rules;

import static org.epiloom.testkit.rules.Rule.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.score.Metric;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.trial.Trial;

/** Makes data from known parameters, and demands that a fit finds them again. */
final class Recovery {
    /** Wide enough for a first-order or a random integrator, and for a grid search. */
    private static final double TOLERANCE = 0.1;

    /** How far along its bounds each true value lies from its start. */
    private static final double MOVE = 0.07;

    private Recovery() {}

    static void check(Subject subject) {
        if (subject.metric().isPresent()) {
            checkMetric(subject.metric().get());
            return;
        }
        if (subject.kind == Kind.INTEGRATOR) {
            checkConsistency(subject);
        }
        History sample = subject.samples.ordinary(0);
        History one = sample.withRegions(sample.regions().subList(0, 1));
        String target = subject.trial().configured().specification().setting().target();
        Trial source = subject.kind == Kind.MODEL ? subject.wire(one, target) : subject.probe(one);
        FitSpecification specification = source.configured().specification();
        if (!(specification.model() instanceof CurveModel model)
                || model.hasOwnObjective()
                || specification.parameters().stream().noneMatch(Parameter::isFitted)) {
            throw new SkipException("it has no parameters that the framework fits to its curves");
        }
        double[] truth = IntStream.range(0, specification.parameters().size())
                .mapToDouble(i -> moved(specification.parameters().get(i), i))
                .toArray();
        double[][][] curves = new double[1][specification.emits().size()][Samples.WINDOW];
        source.curves().evaluate(truth, Samples.WINDOW, curves);
        Forecast fit = subject.wire(one, target)
                .on(withCurves(one, specification.emits(), curves[0]))
                .run(1)
                .get(0);
        require(fit.isMade(), "on data made from known parameters: " + String.join("; ", fit.notes()));

        double[] exact = curves[0][specification.emits().indexOf(target)];
        double[] found = fit.curve(target);
        double peak = Arrays.stream(exact).skip(1).map(Math::abs).max().orElse(0);
        require(
                IntStream.range(1, exact.length)
                        .allMatch(step -> Math.abs(found[step] - exact[step]) <= TOLERANCE * peak),
                "the fitted " + target + " are far from data that was made from known parameters");
        for (int i = 0; i < truth.length; i++) {
            Estimate estimate = fit.estimates().get(i);
            Parameter parameter = specification.parameters().get(i);
            // The engine notes the parameters that no data could pin down.
            boolean near = Math.abs(estimate.value() - truth[i])
                    <= TOLERANCE * (parameter.lower() > 0 ? truth[i] : Math.max(Math.abs(truth[i]), 0.1));
            require(
                    near || !estimate.note().isEmpty(),
                    parameter.name() + " was " + truth[i] + ", but the fit found " + estimate.value());
        }
    }

    /** A fit hides an integrator that runs fast or slow, by scaling the rates. A steady flow shows it at any order. */
    private static void checkConsistency(Subject subject) {
        int days = 10;
        double exact = (double) Probe.PACE * days;
        Forecast run = subject.steady(days);
        require(run.isMade(), "on a steady flow: " + String.join("; ", run.notes()));
        int replicates = subject.instance(Kind.INTEGRATOR).replicates();
        double allowed = exact * 1e-3 + (replicates == 0 ? 0 : 5 * Math.sqrt(exact / replicates));
        double moved = run.curve("X")[days];
        require(
                Math.abs(moved - exact) <= allowed,
                "a flow of " + Probe.PACE + " people a day moved " + Math.round(moved) + " in " + days
                        + " days. The weights of a Runge-Kutta method must sum to 1");
    }

    private static void checkMetric(Metric metric) {
        double perfect = metric.score(Subject.prediction(100, 100, 0));
        double poor = metric.score(Subject.prediction(100, 300, 0));
        require(Double.isFinite(poor), "it has no finite score for an ordinary forecast");
        require(
                metric.ideal().isPresent() || !(perfect > poor),
                "a perfect forecast scores above a poor one. Lower must be better, unless ideal() says what is: positive infinity where higher is better");
    }

    /** Neighbours move in opposite directions, so that a ratio of two changes too. */
    private static double moved(Parameter parameter, int index) {
        if (!parameter.isFitted()) {
            return parameter.value();
        }
        double share = parameter.toShare(parameter.value()) + (index % 2 == 0 ? MOVE : -MOVE);
        return parameter.fromShare(Math.max(MOVE, Math.min(1 - MOVE, share)));
    }

    /** The window's first period stays, since models start from it. */
    private static History withCurves(History history, List<String> emits, double[][] curves) {
        Region region = history.region();
        Map<String, Series> signals = new TreeMap<>(region.signals());
        for (int i = 0; i < curves.length; i++) {
            Series series = region.signal(emits.get(i)).orElseThrow();
            double[] values = series.values();
            System.arraycopy(curves[i], 1, values, history.windowStart() + 1, Samples.WINDOW - 1);
            signals.put(emits.get(i), series.withValues(values));
        }
        return history.withRegions(List.of(new Region(region.name(), region.population(), signals)));
    }
}
