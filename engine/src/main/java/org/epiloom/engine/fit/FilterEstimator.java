package org.epiloom.engine.fit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.engine.codec.ForecastField;

/** Hands a flow model to a {@link Filter}. */
public final class FilterEstimator implements Estimator {
    @Override
    public boolean suits(Model model, Fitter fitter) {
        return model instanceof DeclaredModel && fitter instanceof Filter;
    }

    @Override
    public List<Forecast> forecast(FitSpecification specification, History history, long seed, boolean wantsCurves) {
        Filter filter = (Filter) specification.fitter();
        if (!filter.runsAtRandom()
                || filter.poolsRegions()
                || specification.parameters().stream().noneMatch(Parameter::isFitted)) {
            return filtered(specification, history, seed, wantsCurves);
        }
        // Only its curves show that a fit is poor, and a fit must be made alike at every origin.
        FitSpecification asked = wantsCurves ? specification : specification.withoutWhatIfs();
        return parts(specification, history).stream()
                .flatMap(part -> restarted(asked, part, seed).stream())
                .toList();
    }

    private static List<History> parts(FitSpecification specification, History history) {
        return specification.model().isJoint()
                ? List.of(history)
                : history.regions().stream()
                        .map(region -> history.withRegions(List.of(region)))
                        .toList();
    }

    /** Where a random model fails or explains nothing, it is fitted once more from a start at which its equations do well. */
    private static List<Forecast> restarted(FitSpecification specification, History part, long seed) {
        List<Forecast> first = Fits.orBreakdown(part, () -> filtered(specification, part, seed, true));
        if (first.stream().noneMatch(FilterEstimator::isPoor)) {
            return first;
        }
        List<Forecast> second =
                Fits.orBreakdown(part, () -> Restarts.screened(FitSession.of(specification, part, seed, false))
                        .map(start -> filtered(specification.withParameters(start), part, seed, true))
                        .orElse(first));
        return second.stream().allMatch(fit -> fit.isMade() && !isPoor(fit)) ? second : first;
    }

    private static boolean isPoor(Forecast fit) {
        return fit.status() == Forecast.Status.FAILED || LackOfFit.isNoted(fit);
    }

    private static List<Forecast> filtered(
            FitSpecification specification, History history, long seed, boolean wantsCurves) {
        Filter filter = (Filter) specification.fitter();
        Map<String, FitSession> sessions = new HashMap<>();
        List<StateSpaceModel> models = new ArrayList<>();
        List<Forecast> forecasts = new ArrayList<>();
        for (History part : parts(specification, history)) {
            forecasts.addAll(Fits.orBreakdown(part, () -> {
                FitSession session = FitSession.of(specification, part, seed, wantsCurves);
                models.add(((DeclaredModel) specification.model()).stateSpace(session, filter.runsAtRandom()));
                part.regions().forEach(region -> sessions.put(region.name(), session));
                return List.of();
            }));
        }
        if (!models.isEmpty()) {
            for (Forecast forecast : filter.fit(new FitSession(specification, history, seed, wantsCurves), models)) {
                Optional.ofNullable(sessions.get(forecast.region()))
                        .ifPresent(session -> forecasts.addAll(session.aligned(List.of(completed(session, forecast)))));
            }
        }
        return ForecastValidation.inOrder(history, forecasts);
    }

    /** Lists every parameter, in the model's order, and says if the curves do not follow the reports. */
    private static Forecast completed(FitSession session, Forecast forecast) {
        if (!forecast.isMade()) {
            return forecast;
        }
        Forecast.Builder completed = Forecast.of(forecast.region());
        session.parameters()
                .forEach(parameter -> completed.estimate(new Estimate(
                        parameter.name(), parameter.value(), parameter.isFitted() ? Minimisation.UNSEEN : "fixed")));
        int region =
                session.history().regions().stream().map(Region::name).toList().indexOf(forecast.region());
        List<ObservedSeries> judged =
                LackOfFit.judged(session.specification(), ObservedSeries.all(session, signal -> false));
        return ForecastField.copy(EnumSet.allOf(ForecastField.class), forecast, completed)
                .note(LackOfFit.note(session.specification(), judged, region, forecast))
                .build();
    }

    @Override
    public FittedModel fitted(FitSession session, List<Forecast> made) {
        List<Forecast> fits =
                made.isEmpty() ? forecast(session.specification(), session.history(), session.seed(), false) : made;
        Map<String, Double> found = new HashMap<>();
        fits.forEach(fit -> fit.estimates().forEach(estimate -> found.put(estimate.parameter(), estimate.value())));
        FitSession again = session.on(
                session.specification()
                        .withParameters(session.parameters().stream()
                                .map(parameter -> parameter.isFitted()
                                        ? parameter.fittedFrom(
                                                found.getOrDefault(parameter.name(), parameter.value()),
                                                parameter.lower(),
                                                parameter.upper())
                                        : parameter)
                                .toList()),
                session.history(),
                session.wantsCurves());
        return new FilteredFit(
                fits,
                ((DeclaredModel) session.specification().model())
                        .stateSpace(again, ((Filter) session.specification().fitter()).runsAtRandom()));
    }

    /** A filter's fit has no likelihood that could be probed, only its model. */
    private record FilteredFit(List<Forecast> forecasts, StateSpaceModel model) implements OpaqueFit {
        @Override
        public List<String> signals() {
            return model.channels().stream()
                    .map(StateSpaceModel.Channel::signal)
                    .distinct()
                    .toList();
        }

        @Override
        public List<Forecast> refit(History changed) {
            return changed.regions().stream()
                    .map(region -> Forecast.skipped(region.name(), "a filter is not refitted"))
                    .toList();
        }

        @Override
        public Optional<StateSpaceModel> stateSpace() {
            return Optional.of(model);
        }
    }
}
