package org.epiloom.models.standard.compartments;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Formula;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.observation.ReportingDelay;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/** Reads one entry of {@code observe}: a formula, or a formula with the model of its reports. */
final class SignalReader {
    private static final List<String> KEYS =
            List.of("mean", "distribution", "dispersion", "sd", "of", "probability", "delay", "weekdays");
    private static final List<String> ARGUMENTS = List.of("mean", "dispersion", "sd", "of", "probability");

    private SignalReader() {}

    static void addTo(FlowModel.Builder model, Node.Entry entry, Problems problems) {
        if (!(entry.value() instanceof Node.Mapping given)) {
            model.observe(new Formula(entry.key(), FlowReader.formula(entry.value()), entry.position()));
            return;
        }
        given.allowOnly(KEYS, problems);
        List<String> keys =
                Stream.of(Distribution.values()).map(Distribution::key).toList();
        Optional<Distribution> family = given.find("distribution")
                .map(node -> List.of(Distribution.values()).get(keys.indexOf(node.asChoice("distribution", keys))));
        List<String> wanted = family.map(SignalReader::arguments).orElse(List.of("mean"));
        String takes =
                family.map(known -> "a " + known.key() + " distribution").orElse("a signal without a distribution")
                        + " takes " + String.join(" and ", wanted);
        ARGUMENTS.stream().filter(key -> !wanted.contains(key)).forEach(key -> given.find(key)
                .ifPresent(node -> problems.error(node.position(), "'" + key + "' has no use here: " + takes)));
        wanted.stream()
                .filter(key -> given.find(key).isEmpty())
                .forEach(key -> problems.error(given.position(), "the key '" + key + "' is missing: " + takes));
        Optional<Expression> mean = FlowReader.key(given, wanted.get(0), FlowReader::formula, problems);
        ObservationModel reports = new ObservationModel(
                family,
                wanted.stream()
                        .skip(1)
                        .findFirst()
                        .flatMap(key -> FlowReader.key(given, key, node -> spread(key, node), problems)),
                FlowReader.key(given, "delay", ReportingDelay::read, problems).orElse(ReportingDelay.NONE),
                FlowReader.key(given, "weekdays", Node::asFlag, problems).orElse(false));
        mean.ifPresent(formula -> model.observe(new Formula(entry.key(), formula, entry.position()), reports));
    }

    private static List<String> arguments(Distribution family) {
        return switch (family) {
            case NEGATIVE_BINOMIAL -> List.of("mean", "dispersion");
            case BINOMIAL -> List.of("of", "probability");
            case NORMAL, LOGNORMAL -> List.of("mean", "sd");
            default -> List.of("mean");
        };
    }

    private static Expression spread(String key, Node given) {
        if (given instanceof Node.Mapping) {
            throw new InvalidInputException(
                    given.position(),
                    "'" + key
                            + "' takes a formula. To fit it, give a name here, and its start and bounds under parameters");
        }
        Expression formula = FlowReader.formula(given);
        double value = formula.constant().orElse(1);
        if (!(value > 0) || (key.equals("probability") && value > 1)) {
            throw new InvalidInputException(
                    given.position(),
                    "'" + key + "' must be above zero" + (key.equals("probability") ? " and at most 1" : "") + ", not "
                            + given.asText());
        }
        return formula;
    }
}
