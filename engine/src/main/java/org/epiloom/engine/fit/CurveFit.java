package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.History;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Prior;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.engine.codec.ForecastField;
import org.jspecify.annotations.Nullable;

/** A curve model fitted to a history, or simulated where the history has no signals. */
final class CurveFit implements FittedModel {
    /** The most draws from the priors that make the bands of curves. */
    private static final int PRIOR_CURVES = 1000;

    private final FitSession session;
    private final CurveRuns runs;
    private final Residuals residuals;
    private final @Nullable DataLikelihood data;
    private final @Nullable Minimisation search;
    private final double[] values;

    /** The parameters that a sampler draws: those that were searched, and any other with a prior. */
    private final int[] free;

    private final double[] point;
    private final double[] gradient;

    CurveFit(FitSession session) {
        this(session, true);
    }

    /** A refit begins at an optimum that has been chosen already, and so is not restarted. */
    private CurveFit(FitSession session, boolean restarts) {
        this.session = session;
        FitSpecification specification = session.specification();
        runs = new CurveRuns(session);
        Optional<Residuals> own = runs.curves.objective();
        if (own.isPresent() != ((CurveModel) specification.model()).hasOwnObjective()) {
            throw new IllegalStateException(
                    "CurveModel.hasOwnObjective() and Curves.objective() disagree: override both or neither");
        }
        DataLikelihood likelihood = own.isPresent() ? null : new DataLikelihood(session, runs.curves);
        data = likelihood;
        residuals = likelihood != null ? likelihood : own.orElseThrow();
        if (residuals.size() == 0
                && session.parameters().stream().anyMatch(Parameter::isFitted)
                && !session.setting().signals().isEmpty()) {
            throw new SkipException(
                    "the training window has no usable observation of " + String.join(" or ", specification.emits()));
        }
        Minimisation first = residuals.size() == 0 ? null : search(session, session.parameters(), residuals);
        Minimisation found = first != null && likelihood != null && restarts
                ? new Restarts(session, likelihood).improve(first, start -> search(session, start, likelihood))
                : first;
        search = found;
        values = found == null
                ? session.parameters().stream().mapToDouble(Parameter::value).toArray()
                : found.optimum().point();
        free = IntStream.range(0, values.length)
                .filter(i -> FitSpecification.hasPrior(session.parameters().get(i))
                        || (found != null && Arrays.binarySearch(found.free(), i) >= 0))
                .toArray();
        point = values.clone();
        gradient = new double[values.length];
    }

    private static Minimisation search(FitSession session, List<Parameter> parameters, Residuals residuals) {
        Fitter fitter = session.specification().fitter();
        if (!(residuals instanceof DataLikelihood data)) {
            return Minimisation.run(
                    parameters, residuals, Influence.probed(parameters, residuals), fitter, session.searchRandom());
        }
        Influence influence = influence(parameters, data);
        if (parameters.stream().noneMatch(CurveFit::pulls)
                && data.series().stream().allMatch(LossLikelihood.class::isInstance)) {
            return Minimisation.run(parameters, data, influence, fitter, session.searchRandom());
        }
        return new PosteriorMode(
                        parameters,
                        data,
                        influence,
                        IntStream.range(0, parameters.size())
                                .filter(i -> pulls(parameters.get(i)))
                                .mapToObj(i -> PosteriorMode.prior(parameters.get(i), i))
                                .toList())
                .find(fitter, session.searchRandom());
    }

    private static boolean pulls(Parameter parameter) {
        return FitSpecification.hasPrior(parameter) && !parameter.prior().equals(Prior.UNIFORM);
    }

    private static Influence influence(List<Parameter> parameters, DataLikelihood data) {
        return data.ofMeans()
                .map(matters -> new Influence(matters, true))
                .orElseGet(() -> Influence.probed(parameters, data.predictions()));
    }

    /** Returns the forecasts with all that the model has to say, and with what-ifs where curves are wanted. */
    List<Forecast> explained() {
        if (session.setting().signals().isEmpty() && free.length > 0) {
            return fromPriors();
        }
        Map<String, String> doubts = search == null ? Map.of() : search.doubts();
        boolean hasDensity =
                search != null && data != null && data.series().stream().allMatch(DensityLikelihood.class::isInstance);
        double logLikelihood = hasDensity && data != null ? data.logLikelihood(values) : Double.NaN;
        List<Forecast.Builder> forecasts = runs.signals(values);
        List<ObservedSeries> judged = data == null || free.length == 0
                ? List.of()
                : LackOfFit.judged(session.specification(), data.observed());
        for (int region = 0; region < forecasts.size(); region++) {
            Forecast.Builder forecast = forecasts.get(region);
            forecast.note(LackOfFit.note(session.specification(), judged, region, forecast.build()));
            report(forecast, doubts);
            if (hasDensity && search != null) {
                forecast.finding("log_likelihood", logLikelihood)
                        .finding("aic", 2.0 * search.free().length - 2 * logLikelihood);
            }
        }
        return runs.explained(values, forecasts, session.wantsCurves(), Integer.MAX_VALUE);
    }

    private List<Forecast> fromPriors() {
        double[][] draws = PriorDraws.of(parameters(), session.specification().priorDraws(), session.searchRandom());
        List<Forecast> summaries = summary(1)
                .of(
                        new double[][][] {Arrays.copyOf(draws, Math.min(draws.length, PRIOR_CURVES))},
                        session.searchRandom());
        DrawnOutcomes outcomes = new DrawnOutcomes(session, values, free, draws);
        return IntStream.range(0, summaries.size())
                .mapToObj(region -> {
                    Forecast drawn = outcomes.addTo(region, summaries.get(region));
                    Forecast.Builder forecast = Forecast.of(drawn.region());
                    report(forecast, Map.of());
                    return ForecastField.copy(EnumSet.allOf(ForecastField.class), drawn, forecast)
                            .note("the intervals come from " + draws.length + " draws from the priors")
                            .build();
                })
                .toList();
    }

    private PosteriorSummary summary(int randomRuns) {
        return new PosteriorSummary(
                session,
                runs,
                new PredictiveNoise(session, runs.curves, data == null ? List.of() : data.series()),
                values,
                free,
                randomRuns);
    }

    @Override
    public List<Forecast> forecasts() {
        List<Forecast.Builder> forecasts = runs.signals(values);
        forecasts.forEach(forecast -> report(forecast, Map.of()));
        return CurveRuns.built(forecasts);
    }

    @Override
    public List<String> signals() {
        return data != null ? data.signals() : List.of(session.setting().target());
    }

    @Override
    public List<Forecast> refit(History changed) {
        return Fits.orBreakdown(changed, () -> new CurveFit(
                        session.on(session.specification().withParameters(restart(values)), changed, false), false)
                .forecasts());
    }

    /** Returns all parameters, with the free ones starting at given values and the others fixed. */
    private List<Parameter> restart(double[] at) {
        return IntStream.range(0, at.length)
                .mapToObj(i -> {
                    Parameter parameter = session.parameters().get(i);
                    return Arrays.binarySearch(free, i) >= 0
                            ? parameter.fittedFrom(at[i], parameter.lower(), parameter.upper())
                            : parameter.fixedAt(at[i]);
                })
                .toList();
    }

    @Override
    public List<Parameter> parameters() {
        return restart(values).stream().filter(Parameter::isFitted).toList();
    }

    @Override
    public double logLikelihood(double[] at) {
        if (data != null) {
            return data.logLikelihood(expand(at));
        }
        double[] errors = new double[residuals.size()];
        try {
            residuals.evaluate(expand(at), errors);
        } catch (SolveException broken) {
            return Double.NEGATIVE_INFINITY;
        }
        // A model's own residuals are taken as normal, with their unknown spread integrated out.
        double likelihood = -0.5
                * errors.length
                * Math.log(Arrays.stream(errors).map(error -> error * error).sum() + Double.MIN_NORMAL);
        return Double.isNaN(likelihood) ? Double.NEGATIVE_INFINITY : likelihood;
    }

    @Override
    public double logLikelihood(double[] at, double[] into) {
        if (data == null) {
            return FittedModel.super.logLikelihood(at, into);
        }
        double likelihood = data.logLikelihood(expand(at), free, gradient);
        for (int i = 0; i < free.length; i++) {
            into[i] = gradient[free[i]];
        }
        return likelihood;
    }

    @Override
    public double[] mostLikely(double[] start, ToDoubleFunction<double[]> penalty) {
        if (data == null) {
            return FittedModel.super.mostLikely(start, penalty);
        }
        List<Parameter> parameters = restart(expand(start)).stream()
                .map(parameter -> parameter.withPrior(Prior.DEFAULT))
                .toList();
        return contract(new PosteriorMode(
                        parameters,
                        data,
                        influence(parameters, data),
                        List.of(all -> penalty.applyAsDouble(contract(all))))
                .find(session.specification().fitter(), session.searchRandom())
                .optimum()
                .point());
    }

    @Override
    public double finding(String name, double[] at) {
        try {
            double[] all = expand(at).clone();
            return ForecastSummary.number(runs.explained(all, runs.signals(all), false, 0)
                    .get(0)
                    .findings()
                    .get(name));
        } catch (SolveException broken) {
            return Double.NaN;
        }
    }

    @Override
    public List<Forecast> forecastsAt(double[] at) {
        return Fits.orBreakdown(session.history(), () -> CurveRuns.built(runs.signals(expand(at))));
    }

    @Override
    public List<Forecast> posterior(double[][][] draws, RandomGenerator random) {
        return summary(0).of(draws, random);
    }

    @Override
    public List<Forecast> intervals(List<double[]> draws) {
        if (draws.isEmpty()) {
            return FittedModel.super.intervals(draws);
        }
        List<List<Forecast>> drawn = new ArrayList<>();
        for (double[] draw : draws) {
            double[] all = expand(draw).clone();
            drawn.add(Fits.orBreakdown(
                    session.history(),
                    () -> findings(all, !session.specification().whatIfs().isEmpty())));
        }
        List<Forecast> fits =
                findings(values, !session.specification().whatIfs().isEmpty());
        return IntStream.range(0, fits.size())
                .mapToObj(region -> {
                    List<Forecast> own =
                            drawn.stream().map(run -> run.get(region)).toList();
                    Forecast.Builder widened = ForecastField.copy(
                            EnumSet.of(ForecastField.FINDINGS),
                            ForecastSummary.withIntervals(fits.get(region), own),
                            Forecast.of(fits.get(region).region()));
                    fits.get(region)
                            .whatIfs()
                            .forEach((name, outcome) -> widened.whatIf(
                                    name,
                                    ForecastSummary.withIntervals(
                                            outcome,
                                            own.stream()
                                                    .flatMap(run -> Stream.ofNullable(
                                                            run.whatIfs().get(name)))
                                                    .toList())));
                    return widened.build();
                })
                .toList();
    }

    /** Returns the findings of the unchanged run and of the what-ifs, without their curves. */
    private List<Forecast> findings(double[] parameters, boolean whatIfs) {
        return runs.explained(parameters, runs.signals(parameters), whatIfs && session.wantsCurves(), 0).stream()
                .map(run -> {
                    Forecast.Builder lean = run.toBuilder().withoutCurves();
                    run.whatIfs()
                            .forEach((name, outcome) -> lean.whatIf(
                                    name, outcome.toBuilder().withoutCurves().build()));
                    return lean.build();
                })
                .toList();
    }

    @Override
    public Optional<StateSpaceModel> stateSpace() {
        return session.specification().model() instanceof DeclaredModel model && model.runsAtRandom()
                ? Optional.of(model.stateSpace(
                        session.on(
                                session.specification().withParameters(restart(values)),
                                session.history(),
                                session.wantsCurves()),
                        true))
                : Optional.empty();
    }

    /** Returns all parameters' values, in an array that the next call reuses. */
    private double[] expand(double[] at) {
        for (int i = 0; i < free.length; i++) {
            point[free[i]] = at[i];
        }
        return point;
    }

    private double[] contract(double[] all) {
        return Arrays.stream(free).mapToDouble(slot -> all[slot]).toArray();
    }

    private void report(Forecast.Builder forecast, Map<String, String> doubts) {
        if (search == null) {
            Minimisation.unfitted(session.parameters()).forEach(forecast::estimate);
        } else {
            search.report(forecast, doubts);
        }
    }
}
