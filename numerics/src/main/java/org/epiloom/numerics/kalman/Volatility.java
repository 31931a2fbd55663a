package org.epiloom.numerics.kalman;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Parameter;

/**
 * What is learned of how a model wanders, by name: the sd of a day's step and the half-life of the pull, which a parameter's
 * strata and regions share, and the sd of a day's chance change in the infected. Each is kept as the log of a factor on its
 * usual value.
 */
record Volatility(Map<String, Double> logFactors) {
    static final Volatility USUAL = new Volatility(Map.of());

    static final String INFECTED = "infected_noise_sd";

    private static final double TRANSMISSION_SD = 0.063;
    private static final double OTHER_SD = 0.03;
    private static final double HALF_LIFE = 15;
    private static final double INFECTED_SD = 0.03;

    /** Returns the names of what a model leaves to be learned. */
    static List<String> open(StateSpaceModel model) {
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < model.parameters().size(); i++) {
            Parameter parameter = model.parameters().get(i);
            if (parameter.drift().filter(drift -> drift.sd().isEmpty()).isPresent()) {
                names.add(sdName(parameter));
            }
            if (parameter.drift().filter(drift -> drift.halfLife().isEmpty()).isPresent() && isPulled(model, i)) {
                names.add(halfLifeName(parameter));
            }
        }
        names.add(INFECTED);
        return List.copyOf(names);
    }

    /** Returns a parameter's name without its stratum or region. */
    static String family(Parameter parameter) {
        return parameter.name().replaceFirst("\\[.*", "");
    }

    static String sdName(Parameter parameter) {
        return "drift_sd[" + family(parameter) + "]";
    }

    static String halfLifeName(Parameter parameter) {
        return "drift_half_life[" + family(parameter) + "]";
    }

    static boolean isPulled(StateSpaceModel model, int index) {
        return model.parameters()
                .get(index)
                .drift()
                .filter(drift -> drift.toward().isPresent()
                        || drift.halfLife().isPresent()
                        || model.role(index) == StateSpaceModel.Role.TRANSMISSION)
                .isPresent();
    }

    double logFactor(String name) {
        return logFactors.getOrDefault(name, 0.0);
    }

    Volatility with(String name, double logFactor) {
        Map<String, Double> changed = new HashMap<>(logFactors);
        changed.put(name, logFactor);
        return new Volatility(changed);
    }

    double sd(StateSpaceModel model, int index) {
        Parameter parameter = model.parameters().get(index);
        return parameter
                .drift()
                .orElseThrow()
                .sd()
                .orElse((model.role(index) == StateSpaceModel.Role.TRANSMISSION ? TRANSMISSION_SD : OTHER_SD)
                        * Math.exp(logFactor(sdName(parameter))));
    }

    double halfLife(StateSpaceModel model, int index) {
        Parameter parameter = model.parameters().get(index);
        return isPulled(model, index)
                ? parameter
                        .drift()
                        .orElseThrow()
                        .halfLife()
                        .orElse(HALF_LIFE * Math.exp(logFactor(halfLifeName(parameter))))
                : Double.POSITIVE_INFINITY;
    }

    double infectedSd() {
        return INFECTED_SD * Math.exp(logFactor(INFECTED));
    }
}
