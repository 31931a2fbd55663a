package org.epiloom.engine.task;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.fit.Fits;
import org.epiloom.engine.fit.ForecastValidation;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/** Does a study's tasks. It holds no state, so any thread or machine with the same study gives the same results. */
public record Worker(Study study) {
    private record Brief(Setting setting, History history, RandomGenerator random) implements Context {}

    /** Returns forecasts for a fit or a combination, and what is to be added to them for the other stages. */
    public List<Forecast> run(Task task) {
        ConfiguredModel model = study.model(task.model());
        FitSpecification specification = model.specification();
        History history = study.history(model, task.regions(), task.origin());
        long fitSeed = task.seed(study.seed(), Task.Stage.FIT);
        return switch (task.stage()) {
            case FIT -> Fits.run(specification, history, fitSeed, task.wantsCurves());
            case CALIBRATE ->
                Fits.orFailure(
                        history,
                        () -> List.copyOf(model.uncertainty()
                                .orElseThrow()
                                .calibrate(brief(task, specification, history), task.record())));
            case SAMPLE -> {
                History usable = Fits.usablePart(specification, history);
                yield Fits.orFailure(
                        usable,
                        () -> List.copyOf(model.uncertainty()
                                .orElseThrow()
                                .sample(
                                        brief(task, specification, usable),
                                        Fits.redo(specification, usable, fitSeed))));
            }
            case COMBINE ->
                Fits.orFailure(
                                history,
                                () -> ForecastValidation.inOrder(
                                        history,
                                        ((Combiner) specification.model())
                                                .combine(brief(task, specification, history), task.record())))
                        .stream()
                        .map(forecast -> ForecastValidation.vetted(forecast, specification.setting()))
                        .toList();
        };
    }

    private Context brief(Task task, FitSpecification specification, History history) {
        return new Brief(specification.setting(), history, new SplittableRandom(task.seed(study.seed(), task.stage())));
    }
}
