package org.epiloom.numerics.kalman;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.solve.SolveException;

/** Follows a flow model's state and its parameters through the data, with a square-root divided-difference Kalman filter. */
public record Kalman() implements Filter {
    /** After so many large misses in a row on one side, the filter is no longer following the reports. */
    private static final int LOST = 4;

    /** Fewer regions than this have room for the beliefs of all their steps at once. */
    private static final int FEW = 5;

    /** An estimate within this share of its range from a bound is on it. */
    private static final double ON_BOUND = 0.01;

    public static Plugin<Fitter> plugin() {
        return Plugin.of(
                Description.of(
                                "kalman",
                                "Follows a compartment model's state and its drifting parameters through the data.")
                        .details("""
                        It is the fitter of any model with a parameter that drifts, and gives its own quantiles. It \
                        learns how fast the parameter drifts, how strongly it is pulled back, and how much the \
                        reports scatter. Several regions learn these together. The paths of a drifting parameter and \
                        of Rt are smoothed: each day's value uses all the data up to the origin. Other fitted \
                        parameters are reported as they stand at the origin.""")
                        .citation(
                                "Nørgaard, Poulsen and Ravn (2000), New developments in state estimation for nonlinear systems, Automatica 36(11), 1627-1638."),
                options -> new Kalman());
    }

    @Override
    public boolean runsAtRandom() {
        return false;
    }

    @Override
    public boolean followsDrift() {
        return true;
    }

    @Override
    public boolean usesPriors() {
        return true;
    }

    @Override
    public boolean poolsRegions() {
        return true;
    }

    @Override
    public List<Forecast> fit(Context context, List<StateSpaceModel> models) {
        List<Reports> reports = Reports.of(context.history(), models);
        List<Tracker> trackers = IntStream.range(0, models.size())
                .mapToObj(i -> new Tracker(models.get(i), reports.get(i), context.random()))
                .toList();
        EmpiricalBayes shared = new EmpiricalBayes(trackers);
        List<Forecast> forecasts = new ArrayList<>();
        boolean few = trackers.size() < FEW;
        Map<Tracker, GaussianSum> mixtures = new LinkedHashMap<>();
        for (Tracker tracker : trackers) {
            orFailure(
                    tracker,
                    forecasts,
                    () -> mixtures.put(tracker, new GaussianSum(tracker, shared, few && tracker.model.wantsCurves())));
        }
        Optional<SharedGrowth> growth = SharedGrowth.of(mixtures.values().stream()
                .mapToDouble(mixture -> mixture.heaviest().logNumber())
                .toArray());
        mixtures.forEach((tracker, first) -> orFailure(tracker, forecasts, () -> {
            // Among many regions, every step's belief is held for one at a time.
            GaussianSum mixture = !few && tracker.model.wantsCurves() ? new GaussianSum(tracker, shared, true) : first;
            growth.ifPresent(regions -> mixture.passes().forEach(pass -> pass.weigh(regions)));
            forecasts.addAll(forecasts(
                    tracker,
                    mixture,
                    shared,
                    new SplittableRandom(context.random().nextLong())));
        }));
        return forecasts;
    }

    private static void orFailure(Tracker tracker, List<Forecast> forecasts, Runnable work) {
        try {
            work.run();
        } catch (SolveException broken) {
            tracker.model
                    .regions()
                    .forEach(region -> forecasts.add(Forecast.of(region)
                            .status(Forecast.Status.FAILED)
                            .note("the filter broke down: " + broken.getMessage()
                                    + ". Narrow the bounds of what is fitted, or start nearer the data")
                            .build()));
        }
    }

    private static List<Forecast> forecasts(
            Tracker tracker, GaussianSum mixture, EmpiricalBayes shared, RandomGenerator random) {
        StateSpaceModel model = tracker.model;

        KalmanPass pass = mixture.heaviest();
        boolean withoutRt = pass.dynamics.isWithoutRt();
        return model.forecasts(SimulationSmoother.draw(mixture, random), random).stream()
                .map(made -> {
                    Forecast.Builder forecast = made.toBuilder();
                    addParameters(tracker, mixture, shared.volatility(), forecast);
                    forecast.note(
                            withoutRt
                                    ? "the model has no Rt to pull its drifting transmission toward, so forecasts carry the latest growth on. Set drift: {toward: VALUE}"
                                    : "");
                    for (int channel = 0; channel < model.channels().size(); channel++) {
                        StateSpaceModel.Channel named = model.channels().get(channel);
                        boolean own = named.region().equals(made.region());
                        forecast.note(own ? tracker.reports.note(model, channel) : "");
                        if (own && pass.missesInARow(channel) >= LOST) {
                            forecast.status(Forecast.Status.NOT_CONVERGED)
                                    .note(
                                            "the filter has lost track of "
                                                    + named.signal()
                                                    + ": its latest reports are all far off on one side. Let a parameter drift that acts on it, or widen the bounds");
                        }
                    }
                    return forecast.build();
                })
                .toList();
    }

    private static void addParameters(
            Tracker tracker, GaussianSum mixture, Volatility volatility, Forecast.Builder forecast) {
        StateSpaceModel model = tracker.model;
        mixture.parameters().forEach((index, belief) -> {
            Parameter parameter = model.parameters().get(index);
            boolean drifts = parameter.drift().isPresent();
            String note = drifts
                    ? "drifts: this is its value at the origin"
                    : belief.sd() > 0.6 * tracker.prior(index).sd() ? "the data says little about it" : "";
            ParameterScale scale = new ParameterScale(parameter);
            boolean onBound = Math.min(belief.mean() - scale.lowest(), scale.highest() - belief.mean())
                    < ON_BOUND * (scale.highest() - scale.lowest());
            forecast.estimate(scale.estimate(belief.mean(), belief.sd(), onBound ? "at a bound" : note));
            forecast.note(
                    onBound && drifts
                            ? parameter.name()
                                    + " has drifted to a bound, which holds the forecast back: widen its bounds"
                            : "");
            if (drifts) {
                forecast.finding(Volatility.sdName(parameter), volatility.sd(model, index));
            }
            if (Volatility.isPulled(model, index)) {
                forecast.finding(Volatility.halfLifeName(parameter), volatility.halfLife(model, index));
            }
        });

        forecast.finding(Volatility.INFECTED, volatility.infectedSd());
    }
}
