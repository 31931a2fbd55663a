package org.epiloom.engine.observation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.epiloom.api.data.Period;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Setting;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.observation.ReportingDelay;
import org.epiloom.engine.parameter.ParameterReader;

/** How each of a model's signals is reported: as its declaration says, and otherwise as its loss does. */
public final class ObservationPlan {
    private final Map<String, Reports> bySignal = new LinkedHashMap<>();
    private final List<Parameter> parameters;

    /**
     * One signal with all of its parts.
     *
     * @param declared whether the model itself gives the distribution, and works out its spread
     * @param lossDelay the shares of the delay that the loss gives, where the model gives none
     * @param spread the index of the parameter that was added as the distribution's spread, or -1
     */
    public record Reports(
            Optional<Distribution> distribution,
            boolean declared,
            double[] lossDelay,
            Optional<WeekdayFactors> weekdays,
            int spread) {
        static final Reports PLAIN = new Reports(Optional.empty(), false, new double[] {1}, Optional.empty(), -1);
    }

    /**
     * Makes the plan.
     *
     * @param declared what the model says of each of its signals
     * @param learnsSpreads whether a spread that nobody gives is to be fitted, as a filter needs
     */
    public ObservationPlan(
            Map<String, ObservationModel> declared,
            List<Parameter> own,
            Loss loss,
            Setting setting,
            boolean learnsSpreads) {
        parameters = new ArrayList<>(own);
        declared.forEach((signal, model) -> {
            boolean reported = setting.signals().keySet().stream()
                    .anyMatch(name -> whole(name, declared.keySet()).equals(signal));
            boolean compared = reported
                    && (loss.signals().isEmpty()
                            || loss.signals().stream().anyMatch(name -> whole(name, declared.keySet())
                                    .equals(signal)));
            ObservationModel ofLoss =
                    compared && model.distribution().isEmpty() ? loss.observationModel() : ObservationModel.NONE;
            Optional<WeekdayFactors> weekdays = Optional.empty();
            if ((model.weekdays() || ofLoss.weekdays()) && setting.period() == Period.DAY) {
                weekdays = Optional.of(new WeekdayFactors(signal, parameters.size()));
                parameters.addAll(WeekdayFactors.parameters(signal));
            }
            Optional<Parameter> spread = ofLoss.distribution()
                    .flatMap(ObservationPlan::usualSpread)
                    .flatMap(usual -> loss.fittedSpread()
                            .map(given -> ParameterReader.read(usual, given))
                            .or(() -> Optional.of(usual)
                                    .filter(unknown ->
                                            learnsSpreads && ofLoss.spread().isEmpty())));
            spread.ifPresent(parameter -> parameters.add(parameter.named(signal + "_" + parameter.name())));
            ReportingDelay delay = model.delay().equals(ReportingDelay.NONE) ? ofLoss.delay() : ReportingDelay.NONE;
            bySignal.put(
                    signal,
                    new Reports(
                            model.distribution().or(ofLoss::distribution),
                            model.distribution().isPresent(),
                            DelayDistribution.shares(
                                    delay.form(),
                                    delay.arguments().stream()
                                            .mapToDouble(formula ->
                                                    formula.constant().orElse(Double.NaN))
                                            .toArray()),
                            weekdays,
                            spread.isPresent() ? parameters.size() - 1 : -1));
        });
        giveWayToOwnNames(own.size());
    }

    private static Optional<Parameter> usualSpread(Distribution family) {
        return switch (family) {
            case NEGATIVE_BINOMIAL -> Optional.of(Parameter.fitted("dispersion", 20, 0.1, 1e4));
            case NORMAL -> Optional.of(Parameter.fitted("sd", 1, 1e-9, 1e9));
            case LOGNORMAL -> Optional.of(Parameter.fitted("sd", 0.2, 1e-3, 10));
            default -> Optional.empty();
        };
    }

    private void giveWayToOwnNames(int own) {
        Set<String> taken = parameters.stream().limit(own).map(Parameter::name).collect(Collectors.toSet());
        for (int i = own; i < parameters.size(); i++) {
            if (taken.contains(parameters.get(i).name())) {
                parameters.set(
                        i,
                        parameters.get(i).named("epiloom:" + parameters.get(i).name()));
            }
        }
    }

    private static String whole(String name, Set<String> signals) {
        return signals.contains(name) || name.indexOf('[') < 0 ? name : name.substring(0, name.indexOf('['));
    }

    /** Returns the model's own parameters, and then those of the reports. */
    public List<Parameter> parameters() {
        return Collections.unmodifiableList(parameters);
    }

    /** Returns the plan of a signal, or of the signal that a name such as {@code cases[old]} is a part of. */
    public Reports of(String signal) {
        return bySignal.getOrDefault(whole(signal, bySignal.keySet()), Reports.PLAIN);
    }

    public Collection<Reports> all() {
        return bySignal.values();
    }
}
