package org.epiloom.engine.task;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.engine.fit.FitSession;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.fit.Fits;
import org.epiloom.engine.fit.ForecastValidation;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/** Does a study's tasks. It holds no state, so any thread or machine with the same study gives the same results. */
public record Worker(Study study) {
    /** A part's numbers travel as the draws of a forecast, under this name. */
    private static final String PART = "part";

    private record Brief(Setting setting, History history, RandomGenerator random) implements Context {}

    /** Returns forecasts for a fit or a combination, and what is to be added to them for the other stages. */
    public List<Forecast> run(Task task) {
        ConfiguredModel model = study.model(task.model());
        FitSpecification specification = model.specification();
        History history = study.history(model, task.regions(), task.origin());
        return switch (task.stage()) {
            case FIT -> Fits.run(specification, history, task.seed(study.seed(), Task.Stage.FIT), task.wantsCurves());
            case CALIBRATE ->
                Fits.orFailure(
                        history,
                        () -> List.copyOf(
                                model.uncertainty().orElseThrow().calibrate(brief(task, history), task.record())));
            case SAMPLE ->
                onFit(task, history, (context, fit) -> model.uncertainty()
                        .orElseThrow()
                        .sample(context, fit));
            case PART ->
                onFit(
                        task,
                        history,
                        (context, fit) -> List.of(Forecast.of(task.regions().get(0))
                                .draws(
                                        PART,
                                        model.fanOuts()
                                                .get(task.share().fanOut())
                                                .run(context, fit))
                                .build()));
            case GATHER ->
                onFit(task, history, (context, fit) -> model
                        .fanOuts()
                        .get(task.share().fanOut())
                        .gather(
                                context,
                                fit,
                                task.share().parts().stream()
                                        .map(part -> part.draws(PART))
                                        .toList())
                        .stream()
                        .map(addition -> task.wantsCurves()
                                ? addition
                                : addition.toBuilder().withoutCurves().build())
                        .toList());
            case COMBINE ->
                Fits.orFailure(
                                history,
                                () -> ForecastValidation.inOrder(
                                        history,
                                        ((Combiner) specification.model())
                                                .combine(brief(task, history), task.record())))
                        .stream()
                        .map(forecast -> ForecastValidation.vetted(forecast, specification.setting()))
                        .toList();
        };
    }

    /** Redoes a fit for the regions that have what the model needs, and hands it to a method. */
    private List<Forecast> onFit(Task task, History history, BiFunction<Context, FittedModel, List<Forecast>> method) {
        FitSpecification specification = study.model(task.model()).specification();
        History usable = Fits.usablePart(specification, history);
        return Fits.orFailure(usable, () -> {
            FitSession session =
                    FitSession.of(specification, usable, task.seed(study.seed(), Task.Stage.FIT), task.wantsCurves());
            return session.aligned(method.apply(
                    brief(task, session.history()),
                    specification.estimator().fitted(session, task.share().fits())));
        });
    }

    private Context brief(Task task, History history) {
        long seed = task.seed(study.seed(), task.stage());
        return new Brief(
                study.model(task.model()).specification().setting(),
                history,
                new SplittableRandom(
                        task.stage() == Task.Stage.PART
                                ? Task.seed(
                                        seed,
                                        task.share().fanOut() + " "
                                                + task.share().part())
                                : seed));
    }
}
