package org.epiloom.engine.fit;

import java.util.List;
import java.util.Map;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.WhatIf;

/**
 * All that is needed to fit one of a scenario's models, wherever and whenever.
 *
 * @param model a {@link Forecaster}, {@link CurveModel} or {@link Combiner}; a flow model has been compiled by now
 * @param parameters the model's parameters with the scenario's changes
 * @param initial the scenario's starting values, for a model that is not a flow model
 * @param needs the signals without which a region is skipped
 * @param emits the signals that the model predicts
 * @param whatIfs the what-ifs that touch this model, with only the changes that do
 */
public record FitSpecification(
        Model model,
        Setting setting,
        List<Parameter> parameters,
        Map<String, Double> initial,
        List<String> needs,
        List<String> emits,
        Fitter fitter,
        Loss loss,
        List<WhatIf> whatIfs) {
    FitSpecification withParameters(List<Parameter> others) {
        return new FitSpecification(model, setting, others, initial, needs, emits, fitter, loss, whatIfs);
    }
}
