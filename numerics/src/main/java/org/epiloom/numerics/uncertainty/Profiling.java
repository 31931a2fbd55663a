package org.epiloom.numerics.uncertainty;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Uncertainty;

/** Profile-likelihood intervals for the parameters and for R0. */
final class Profiling implements Uncertainty {
    private static final String BASIC = "R0";

    /** A profile costs many fits, so the forecast's bootstrap is kept short. */
    private static final Bootstrap FORECASTS = new Bootstrap(50);

    static Plugin<Uncertainty> plugin() {
        return Plugin.of(
                Description.of("profile", "Profile-likelihood intervals for the parameters and for R0.")
                        .details("""
                                A 95% interval ends where the log-likelihood, maximised over the other parameters, is 1.92 \
                                below its highest. Priors do not count. An interval that reaches a bound says so. The \
                                forecast's quantiles come from the bootstrap.""")
                        .citation(
                                "Venzon and Moolgavkar (1988), A method for computing profile-likelihood-based confidence intervals, Applied Statistics 37, 87-94."),
                options -> new Profiling());
    }

    @Override
    public List<Forecast> sample(Context context, FittedModel model) {
        List<Parameter> parameters = model.parameters();
        double[] best;
        try {
            best = model.mostLikely(
                    parameters.stream().mapToDouble(Parameter::value).toArray(), point -> 0);
        } catch (SkipException noLikelihood) {
            return Bootstrap.USUAL.standIn(context, model, "a profile needs a likelihood of the reports");
        }
        List<ProfileCurve> curves = IntStream.range(0, parameters.size())
                .mapToObj(i ->
                        new ProfileCurve(model, best, point -> parameters.get(i).toShare(point[i])))
                .toList();
        double basic = model.forecasts().size() == 1 && !parameters.isEmpty() ? model.finding(BASIC, best) : Double.NaN;
        Optional<ProfileCurve> ofBasic = Optional.of(basic)
                .filter(number -> number > 0)
                .map(number -> new ProfileCurve(model, best, point -> Math.log(model.finding(BASIC, point))));
        double fitted = ofBasic.isEmpty()
                ? Double.NaN
                : model.finding(
                        BASIC, parameters.stream().mapToDouble(Parameter::value).toArray());
        return FORECASTS.standIn(context, model, "a profile gives none for the forecast").stream()
                .map(quantiles -> {
                    Forecast.Builder addition =
                            quantiles.isMade() ? quantiles.toBuilder() : Forecast.of(quantiles.region());
                    for (int i = 0; i < curves.size(); i++) {
                        Parameter parameter = parameters.get(i);
                        ProfileCurve curve = curves.get(i);
                        addition.profile(parameter.name(), curve.likelihood(parameter::fromShare))
                                .estimate(new Estimate(
                                        parameter.name(),
                                        parameter.value(),
                                        parameter.fromShare(curve.lower()),
                                        parameter.fromShare(curve.upper()),
                                        curve.isOpen()
                                                ? "its interval reaches a bound, so the data sets no limit on that side"
                                                : ""));
                    }
                    ofBasic.ifPresent(curve -> {
                        addition.finding(
                                        BASIC,
                                        new Finding.Quantity(fitted, Math.exp(curve.lower()), Math.exp(curve.upper())))
                                .note(
                                        curve.isOpen()
                                                ? "the interval of R0 ends where the parameters' bounds do, and not where the data would"
                                                : "");
                        if (parameters.stream()
                                .noneMatch(parameter -> parameter.name().equals(BASIC))) {
                            addition.profile(BASIC, curve.likelihood(Math::exp));
                        }
                    });
                    if (Stream.concat(curves.stream(), ofBasic.stream()).anyMatch(ProfileCurve::foundBetter)) {
                        addition.status(Forecast.Status.NOT_CONVERGED)
                                .note(
                                        "a profile found a higher likelihood than the fit, which had stopped at a lesser optimum. Raise the fitter's starts");
                    }
                    return addition.build();
                })
                .toList();
    }
}
