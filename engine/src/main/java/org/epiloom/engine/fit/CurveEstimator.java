package org.epiloom.engine.fit;

import java.util.List;
import org.epiloom.api.data.History;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.api.uncertainty.FittedModel;

/** Fits a model's curves to the reports by minimising residuals. */
public final class CurveEstimator implements Estimator {
    @Override
    public boolean suits(Model model, Fitter fitter) {
        return model instanceof CurveModel;
    }

    @Override
    public List<Forecast> forecast(FitSpecification specification, History history, long seed, boolean wantsCurves) {
        FitSession session = FitSession.of(specification, history, seed, wantsCurves);
        return session.aligned(new CurveFit(session).explained());
    }

    @Override
    public FittedModel fitted(FitSession session, List<Forecast> made) {
        return new CurveFit(session);
    }
}
