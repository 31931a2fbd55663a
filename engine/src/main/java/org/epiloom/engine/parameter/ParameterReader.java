package org.epiloom.engine.parameter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Prior;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/** Reads what a scenario says of one parameter: a number fixes it, and a mapping fits it. */
public final class ParameterReader {
    private static final List<String> KEYS = List.of("start", "bounds", "prior");

    private ParameterReader() {}

    /** Returns a model's parameters with a scenario's changes. */
    public static List<Parameter> override(List<Parameter> declared, Node.Mapping given, Problems problems) {
        Map<String, Parameter> parameters = new LinkedHashMap<>();
        declared.forEach(parameter -> parameters.put(parameter.name(), parameter));
        for (Node.Entry entry : given.entries()) {
            Parameter known = parameters.get(entry.key());
            if (known == null) {
                problems.error(entry.position(), Problems.unknown("parameter", entry.key(), parameters.keySet()));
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
        Optional<Prior> prior = mapping.find("prior").flatMap(node -> problems.attempt(() -> prior(node)));
        problems.throwIfAny();
        return fitted.orElseThrow().withPrior(prior.orElse(declared.prior()));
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
        return declared.fittedFrom(start, lower, upper);
    }

    private static Prior prior(Node given) {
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

    private static double[] pair(Node given, String form) {
        if (given.asList().size() != 2) {
            throw new InvalidInputException(given.position(), "expected two numbers: " + form);
        }
        return given.asList().stream().mapToDouble(ParameterReader::constant).toArray();
    }
}
