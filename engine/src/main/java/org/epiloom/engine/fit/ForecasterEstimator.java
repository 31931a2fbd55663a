package org.epiloom.engine.fit;

import java.util.List;
import org.epiloom.api.data.History;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.uncertainty.FittedModel;

/** Lets a model that is any code make its own forecast. A combiner is never fitted, and only passes through here. */
public final class ForecasterEstimator implements Estimator {
    @Override
    public boolean suits(Model model, Fitter fitter) {
        return model instanceof Forecaster || model instanceof Combiner;
    }

    @Override
    public List<Forecast> forecast(FitSpecification specification, History history, long seed, boolean wantsCurves) {
        FitSession session = FitSession.of(specification, history, seed, wantsCurves);
        return session.aligned(new ForecasterFit((Forecaster) specification.model(), session).forecasts());
    }

    @Override
    public FittedModel fitted(FitSession session, List<Forecast> made) {
        return new ForecasterFit(
                (Forecaster) session.specification().model(),
                session.on(session.specification(), session.history(), true));
    }
}
