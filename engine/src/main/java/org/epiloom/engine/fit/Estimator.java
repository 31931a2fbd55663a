package org.epiloom.engine.fit;

import java.util.List;
import org.epiloom.api.data.History;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.api.uncertainty.FittedModel;

/** One way of fitting. {@code engine.study.MethodsModule} binds them, and a model gets the first that suits it. */
public interface Estimator {
    boolean suits(Model model, Fitter fitter);

    /** Returns a forecast for each region of a history whose regions all have what the model needs. */
    List<Forecast> forecast(FitSpecification specification, History history, long seed, boolean wantsCurves);

    /**
     * Returns the same fit as an uncertainty method probes it.
     *
     * @param made the forecasts that the fit gave, or none if it has to be made again
     */
    FittedModel fitted(FitSession session, List<Forecast> made);
}
