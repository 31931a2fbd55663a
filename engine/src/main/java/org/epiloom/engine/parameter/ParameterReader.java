package org.epiloom.engine.parameter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.epiloom.api.fit.Drift;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Prior;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Reads what a scenario says of one parameter: a number fixes it, and a mapping fits it. */
public final class ParameterReader {
    private static final List<String> KEYS = List.of("start", "bounds", "prior", "drift");
    private static final List<String> DRIFT_KEYS = List.of("sd", "half_life", "toward");

    /** A prior has no mass inside bounds that lie this far out in one of its tails. */
    private static final double NO_MASS = 1e-6;

    private ParameterReader() {}

    /** Returns a model's parameters with a scenario's changes. */
    public static List<Parameter> override(List<Parameter> declared, Node.Mapping given, Problems problems) {
        Map<String, Parameter> parameters = new LinkedHashMap<>();
        declared.forEach(parameter -> parameters.put(parameter.name(), parameter));
        for (Node.Entry entry : given.entries()) {
            Parameter known = parameters.get(entry.key());
            if (known == null) {
                problems.error(entry.position(), Problems.unknown("parameter", entry.key(), parameters.keySet()));
            } else if (entry.value() instanceof Node.Mapping mapping
                    && mapping.find("drift").isPresent()) {
                problems.error(
                        entry.position(), "only a compartment model's parameters can drift, and this model is none");
            } else {
                problems.attempt(() -> read(known, entry.value()))
                        .ifPresent(changed -> parameters.put(entry.key(), changed));
            }
        }
        return List.copyOf(parameters.values());
    }

    public static Parameter read(Parameter declared, Node given) {
        if (!(given instanceof Node.Mapping mapping)) {
            return declared.fixedAt(constant(given));
        }
        Problems problems = new Problems();
        mapping.allowOnly(KEYS, problems);
        Optional<Parameter> fitted = problems.attempt(() -> fitted(declared, mapping));
        Optional<Prior> prior = mapping.find("prior").flatMap(node -> problems.attempt(() -> prior(node, fitted)));
        Optional<Drift> drift = mapping.find("drift")
                .map(node -> problems.attempt(() -> drift(node)).flatMap(how -> how))
                .orElse(declared.drift());
        problems.throwIfAny();
        Parameter parameter = fitted.orElseThrow().withPrior(prior.orElse(declared.prior()));
        if (drift.isPresent() && parameter.lower() <= 0) {
            throw new InvalidInputException(
                    given.position(),
                    declared.name() + " drifts on the log scale, so its lower bound must be above zero");
        }
        OptionalDouble toward = drift.map(Drift::toward).orElse(OptionalDouble.empty());
        if (toward.isPresent()
                && (toward.getAsDouble() < parameter.lower() || toward.getAsDouble() > parameter.upper())) {
            throw new InvalidInputException(
                    given.position(),
                    declared.name() + " is pulled toward " + toward.getAsDouble() + ", outside its bounds");
        }
        return drift.map(parameter::withDrift).orElse(parameter);
    }

    private static Optional<Drift> drift(Node given) {
        if (!(given instanceof Node.Mapping mapping)) {
            return given.asFlag() ? Optional.of(Drift.LEARNED) : Optional.empty();
        }
        Problems problems = new Problems();
        mapping.allowOnly(DRIFT_KEYS, problems);
        problems.throwIfAny();
        List<OptionalDouble> values = DRIFT_KEYS.stream()
                .map(key -> mapping.find(key).stream()
                        .mapToDouble(node -> {
                            if (constant(node) <= 0) {
                                throw new InvalidInputException(
                                        node.position(), "a drift's " + key + " must be above zero");
                            }
                            return constant(node);
                        })
                        .findFirst())
                .toList();
        return Optional.of(new Drift(values.get(0), values.get(1), values.get(2)));
    }

    /** Reads a number, or arithmetic on numbers such as {@code 1 / 11}. */
    public static double constant(Node given) {
        OptionalDouble value =
                Expression.parse(given.asText(), given.position()).constant();
        if (value.isEmpty() || !Double.isFinite(value.getAsDouble())) {
            throw new InvalidInputException(
                    given.position(),
                    "expected a number, or arithmetic on numbers such as 1 / 11, but found '" + given.asText() + "'");
        }
        return value.getAsDouble();
    }

    private static Parameter fitted(Parameter declared, Node.Mapping given) {
        double[] bounds = given.find("bounds")
                .map(node -> pair(node, "[lower, upper]"))
                .orElse(new double[] {declared.lower(), declared.upper()});
        double lower = bounds[0];
        double upper = bounds[1];
        if (!Double.isFinite(upper - lower)) {
            throw new InvalidInputException(
                    given.position(),
                    "to fit " + declared.name() + ", give its range, as in {start: 0.5, bounds: [0.01, 5]}");
        }
        if (lower >= upper) {
            throw new InvalidInputException(
                    given.position(),
                    "the lower bound of " + declared.name()
                            + " must be below its upper bound. To fix it, give a plain number");
        }
        boolean declaredSuits = declared.value() > lower && declared.value() < upper;
        double start = given.find("start")
                .map(ParameterReader::constant)
                .orElse(
                        declaredSuits
                                ? declared.value()
                                : declared.fittedFrom(lower, lower, upper).fromShare(0.5));
        if (start < lower || start > upper) {
            throw new InvalidInputException(
                    given.get("start").position(),
                    declared.name() + " starts at " + start + ", outside its bounds [" + lower + ", " + upper + "]");
        }
        return declared.fixedAt(start).fittedFrom(start, lower, upper);
    }

    private static Prior prior(Node given, Optional<Parameter> fitted) {
        if (given instanceof Node.Text word && word.text().equals("uniform")) {
            return Prior.UNIFORM;
        }
        if (given instanceof Node.Mapping mapping && mapping.entries().size() == 1) {
            Node.Entry entry = mapping.entries().get(0);
            String family = new Node.Text(entry.key(), entry.position())
                    .asChoice("prior", List.of("normal", "lognormal", "gamma"));
            double[] shape = pair(entry.value(), family.equals("lognormal") ? "[median, sd of the log]" : "[mean, sd]");
            if (shape[1] <= 0 || (shape[0] <= 0 && !family.equals("normal"))) {
                throw new InvalidInputException(
                        entry.value().position(),
                        "a " + family + " prior needs " + (family.equals("normal") ? "an sd" : "both numbers")
                                + " above zero");
            }
            fitted.ifPresent(parameter -> checkMass(family, shape, parameter, given.position()));
            return switch (family) {
                case "normal" -> Prior.normal(shape[0], shape[1]);
                case "lognormal" -> Prior.logNormal(shape[0], shape[1]);
                default -> Prior.gamma(shape[0], shape[1]);
            };
        }
        throw new InvalidInputException(
                given.position(),
                "a prior is uniform, {normal: [mean, sd]}, {lognormal: [median, sd of the log]} or {gamma: [mean, sd]}");
    }

    private static void checkMass(String family, double[] shape, Parameter parameter, Position position) {
        RealDistribution law =
                switch (family) {
                    case "normal" -> new NormalDistribution(null, shape[0], shape[1]);
                    case "lognormal" -> new LogNormalDistribution(null, Math.log(shape[0]), shape[1]);
                    default ->
                        new GammaDistribution(null, Math.pow(shape[0] / shape[1], 2), shape[1] * shape[1] / shape[0]);
                };
        if (law.cumulativeProbability(parameter.upper()) < NO_MASS
                || law.cumulativeProbability(parameter.lower()) > 1 - NO_MASS) {
            throw new InvalidInputException(
                    position,
                    "the prior of " + parameter.name() + " has no mass inside its bounds [" + parameter.lower() + ", "
                            + parameter.upper() + "]. Move the prior or widen the bounds");
        }
    }

    private static double[] pair(Node given, String form) {
        if (given.asList().size() != 2) {
            throw new InvalidInputException(given.position(), "expected two numbers: " + form);
        }
        return given.asList().stream().mapToDouble(ParameterReader::constant).toArray();
    }
}
