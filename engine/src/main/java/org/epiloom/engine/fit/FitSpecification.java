package org.epiloom.engine.fit;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Prior;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.WhatIf;
import org.epiloom.engine.observation.ObservationPlan;
import org.epiloom.engine.parameter.LocalName;

/**
 * All that is needed to fit one of a scenario's models, wherever and whenever.
 *
 * @param model a {@link Forecaster}, {@link CurveModel} or {@link Combiner}; a flow model has been compiled by now
 * @param parameters the model's parameters with the scenario's changes, and then those of its reports
 * @param local by a parameter's name, the one region that it belongs to, if it does
 * @param initial the scenario's starting values, for a model that is not a flow model
 * @param needs the signals without which a region is skipped
 * @param emits the signals that the model predicts
 * @param start the date of t = 0, if the scenario gives one and the model has a t
 * @param whatIfs the what-ifs that touch this model, with only the changes that do
 * @param priorDraws how many times a simulation draws the parameters that have priors
 */
public record FitSpecification(
        Model model,
        Setting setting,
        List<Parameter> parameters,
        Map<String, LocalName> local,
        Map<String, Double> initial,
        List<String> needs,
        List<String> emits,
        ObservationPlan reports,
        Optional<LocalDate> start,
        Estimator estimator,
        Fitter fitter,
        Loss loss,
        List<WhatIf> whatIfs,
        int priorDraws) {

    FitSpecification withParameters(List<Parameter> others) {
        return with(others, whatIfs);
    }

    FitSpecification withoutWhatIfs() {
        return with(parameters, List.of());
    }

    private FitSpecification with(List<Parameter> others, List<WhatIf> changes) {
        return new FitSpecification(
                model,
                setting,
                others,
                local,
                initial,
                needs,
                emits,
                reports,
                start,
                estimator,
                fitter,
                loss,
                changes,
                priorDraws);
    }

    /** Returns whether one task covers all regions. */
    public boolean isJoint() {
        return model.isJoint() || (fitter instanceof Filter filter && filter.poolsRegions());
    }

    /** Returns whether a parameter is shared, or belongs to a region. */
    public boolean concerns(String parameter, String region) {
        LocalName name = local.get(parameter);
        return name == null || name.region().equals(region);
    }

    /** Returns whether a parameter is fitted, and has a prior of its own. */
    public static boolean hasPrior(Parameter parameter) {
        return parameter.isFitted() && !parameter.prior().equals(Prior.DEFAULT);
    }
}
