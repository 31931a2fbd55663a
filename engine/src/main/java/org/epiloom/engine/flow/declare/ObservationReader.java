package org.epiloom.engine.flow.declare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.epiloom.api.data.Series;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Formula;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Setting;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.observation.ReportingDelay;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.declare.References.Place;
import org.epiloom.engine.flow.strata.Strata;

/** Works out what each formula under {@code observe} means for a period, and checks its model of the reports. */
record ObservationReader(FlowModel model, Scope scope, Setting setting, Problems problems) {
    void follow(References references) {
        for (Formula observed : model.observations()) {
            ObservationModel reports = model.observationModel(observed.name());
            references.follow(observed.expression(), Place.OBSERVATION);
            reports.spread().ifPresent(spread -> references.follow(spread, Place.OBSERVATION));
            reports.delay().arguments().forEach(argument -> references.follow(argument, Place.LAG));
        }
    }

    List<Observation> read(Dependence dependence) {
        List<Formula> formulas = new ArrayList<>(model.observations());
        // The data may name a stratum of a compartment, such as H[old], with no word under observe.
        model.compartments().stream()
                .filter(name ->
                        scope.reported(name).isPresent() && !setting.signals().containsKey(name))
                .filter(name -> model.observations().stream()
                        .noneMatch(observed -> observed.name().equals(name)))
                .forEach(name ->
                        formulas.add(new Formula(name, new Expression.Name(name, Position.NONE), Position.NONE)));
        return formulas.stream()
                .map(observed -> observation(observed, dependence))
                .toList();
    }

    private Observation observation(Formula observed, Dependence dependence) {
        String signal = observed.name();
        if (scope.isCompartment(signal)
                && !(observed.expression() instanceof Expression.Name name
                        && name.name().equals(signal))) {
            problems.error(
                    observed.position(),
                    "'" + signal + "' names both a compartment and an observed signal. Rename one of them");
        }
        ObservationModel reports = model.observationModel(signal);
        Observation.Kind kind = kind(observed, dependence);
        check(observed, reports, kind);
        return new Observation(signal, observed.expression(), kind, reports, emitted(observed));
    }

    private Observation.Kind kind(Formula observed, Dependence dependence) {
        Expression formula = observed.expression();
        Optional<Series.Kind> reported = scope.reported(observed.name());
        boolean counted = reported.filter(kind -> kind != Series.Kind.CURRENT).isPresent();
        if (model.flows().stream().anyMatch(flow -> dependence.names(formula, flow.name()))) {
            Homogeneity.Degree degree = Homogeneity.inTime(scope).of(formula);
            boolean ratio = !counted && (degree.is(0) || (reported.isPresent() && !degree.is(1)));
            return ratio ? Observation.Kind.RATIO : Observation.Kind.COUNT;
        }
        if (counted && isRunningTotal(formula, dependence)) {
            return Observation.Kind.INCREASE;
        }
        if (counted && formula instanceof Expression.Name name && scope.isCompartment(name.name())) {
            problems.warning(
                    observed.position(),
                    "'" + observed.name() + "' counts new events, but " + name.name()
                            + " is how many people are there now. Did you mean the flow into " + name.name() + "?");
        }
        return counted ? Observation.Kind.COUNT : Observation.Kind.LEVEL;
    }

    /** A formula never falls if nobody leaves the compartments that it rises with, and nobody enters the others. */
    private boolean isRunningTotal(Expression formula, Dependence dependence) {
        Set<String> rising = new HashSet<>(dependence.risesWith(formula));
        Set<String> falling = new HashSet<>(dependence.fallsWith(formula));
        rising.removeIf(name -> !scope.isCompartment(name));
        falling.removeIf(name -> !scope.isCompartment(name) || rising.contains(name));
        boolean moves = false;
        for (Flow flow : model.flows()) {
            for (String from : flow.sources().isEmpty() ? List.of("") : flow.sources()) {
                String to = flow.to().isEmpty() && !flow.becomes().isEmpty() ? from : flow.to();
                int change = weight(to, rising, falling) - weight(from, rising, falling);
                if (change < 0) {
                    return false;
                }
                moves |= change > 0;
            }
        }
        return moves;
    }

    private static int weight(String compartment, Set<String> rising, Set<String> falling) {
        return rising.contains(compartment) ? 1 : falling.contains(compartment) ? -1 : 0;
    }

    private List<String> emitted(Formula observed) {
        String signal = observed.name();
        Set<String> wanted = new TreeSet<>(setting.signals().keySet());
        wanted.add(setting.target());
        wanted.removeIf(name -> !name.startsWith(signal + "[")
                || model.observations().stream().anyMatch(other -> other.name().equals(name)));
        if (wanted.isEmpty()) {
            return List.of(signal);
        }
        List<String> parts = scope.strata().shown(scope.shape(observed.expression())).stream()
                .flatMap(shape -> scope.strata().labels(signal, shape).stream())
                .toList();
        wanted.stream()
                .filter(name -> parts.size() > 1 && !parts.contains(name))
                .forEach(name -> problems.warning(
                        observed.position(),
                        "the model is not fitted to '" + name + "': " + Problems.unknown("series", name, parts)));
        return parts.stream()
                .filter(name -> name.equals(signal) || wanted.contains(name))
                .toList();
    }

    private void check(Formula observed, ObservationModel reports, Observation.Kind kind) {
        String subject = "the reports of '" + observed.name() + "' ";
        boolean needsSpread = reports.distribution()
                .filter(family -> family != Distribution.POISSON)
                .isPresent();
        if (needsSpread != reports.spread().isPresent()) {
            problems.error(
                    observed.position(),
                    subject
                            + (needsSpread
                                    ? "need a spread for their distribution"
                                    : "have a spread, but no distribution that takes one"));
        }
        if (reports.delay().arguments().stream().anyMatch(argument -> scope.shape(argument) != Strata.SCALAR)) {
            problems.error(observed.position(), subject + "have one delay in all strata, so it cannot vary by level");
        }
        if (kind == Observation.Kind.RATIO && !reports.delay().equals(ReportingDelay.NONE)) {
            problems.error(
                    observed.position(),
                    subject
                            + "are a ratio of counts, which cannot have a reporting delay. Delay each flow, as in delay(onset, 3)");
        }
        if (reports.weekdays() && reports.distribution().equals(Optional.of(Distribution.BINOMIAL))) {
            problems.error(
                    observed.position(),
                    subject
                            + "are binomial, and a weekday's factor could take their probability above 1. Write it with 'weekday', or use negative-binomial");
        }
    }
}
