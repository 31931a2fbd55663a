package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Curves;
import org.epiloom.api.observation.Distribution;
import org.epiloom.engine.observation.ObservationPlan;
import org.epiloom.engine.observation.ReportDistribution;

/** Draws reports about a run's expected ones, as the likelihood of the fit says that they scatter. One thread uses it. */
final class PredictiveNoise {
    /** Where a loss names no distribution, the scatter of the latest periods is the best guide to that of the next. */
    private static final int RECENT = 28;

    private final FitSession session;
    private final Curves curves;
    private final Map<List<Integer>, SeriesLikelihood> series = new HashMap<>();

    PredictiveNoise(FitSession session, Curves curves, List<SeriesLikelihood> compared) {
        this.session = session;
        this.curves = curves;
        compared.forEach(one -> series.put(List.of(one.observed.region(), one.observed.signal()), one));
    }

    /** Returns whether a signal has any noise. The target's reports have some even where no likelihood compares them. */
    boolean scatters(int region, int signal) {
        return reports(signal).declared()
                || series.containsKey(List.of(region, signal))
                || (session.specification()
                                .emits()
                                .get(signal)
                                .equals(session.setting().target())
                        && observed(region, signal).isPresent());
    }

    private Optional<Series> observed(int region, int signal) {
        return session.history()
                .regions()
                .get(region)
                .signal(session.specification().emits().get(signal));
    }

    private ObservationPlan.Reports reports(int signal) {
        return session.specification()
                .reports()
                .of(session.specification().emits().get(signal));
    }

    /** Returns reports from some step on. The curves must just have been evaluated at these parameters. */
    double[] draw(int region, int signal, double[] parameters, double[] curve, int from, RandomGenerator random) {
        ObservationPlan.Reports reports = reports(signal);
        SeriesLikelihood compared = series.get(List.of(region, signal));
        boolean signed = compared == null
                ? observed(region, signal)
                        .filter(known -> known.kind() != Series.Kind.CURRENT)
                        .isEmpty()
                : Arrays.stream(compared.observed.values()).anyMatch(value -> value < 0);
        IntToDoubleFunction report;
        if (reports.declared() && curves instanceof DeclaredCurves declared) {
            ReportDistribution distribution =
                    new ReportDistribution(reports.distribution().orElseThrow());
            double[] spreads = declared.spreads()[region][signal];
            report = step -> distribution.draw(random, curve[step], spreads[step]);
        } else if (!scatters(region, signal)) {
            report = step -> curve[step];
        } else if (compared != null && reports.distribution().isPresent()) {
            ReportDistribution distribution =
                    new ReportDistribution(reports.distribution().get());
            double given = reports.spread() >= 0
                    ? parameters[reports.spread()]
                    : ((LossLikelihood) compared).comparison.spread();
            double spread = Double.isNaN(given) && distribution.family() == Distribution.NORMAL
                    ? unknownSd(compared.observed, curve, random)
                    : given;
            report = step -> distribution.draw(random, curve[step], spread);
        } else {
            double[] errors = recentErrors(region, signal, curve);
            report = step -> errors.length == 0
                    ? curve[step]
                    : square(root(curve[step])
                            + (random.nextBoolean() ? 1 : -1) * errors[random.nextInt(errors.length)]);
        }
        return IntStream.range(from, curve.length)
                .mapToDouble(report)
                .map(value -> signed ? value : Math.max(0, value))
                .toArray();
    }

    /** Under the prior 1 / sd, the variance is the sum of squares over a chi-squared variate. */
    private static double unknownSd(ObservedSeries observed, double[] curve, RandomGenerator random) {
        double[] predicted = new double[observed.size()];
        observed.predict(curve, observed.anchor(), predicted);
        double squares = IntStream.range(0, predicted.length)
                .mapToDouble(i -> Math.pow(predicted[i] - observed.values()[i], 2))
                .sum();
        return Math.sqrt(squares
                / AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, predicted.length / 2.0, 2)
                        .sample());
    }

    private double[] recentErrors(int region, int signal, double[] curve) {
        History history = session.history();
        Series reports = observed(region, signal).orElseThrow();
        return IntStream.iterate(history.windowSize() - 1, step -> step >= 0, step -> step - 1)
                .mapToDouble(step -> root(reports.value(history.windowStart() + step)) - root(curve[step]))
                .filter(Double::isFinite)
                .limit(RECENT)
                .toArray();
    }

    private static double root(double value) {
        return Math.copySign(Math.sqrt(Math.abs(value)), value);
    }

    private static double square(double root) {
        return root * Math.abs(root);
    }
}
