package org.epiloom.engine.flow.declare;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.strata.Strata;

/** Warns where a number that was meant once would count in every stratum. */
record StrataPitfalls(Scope scope, ParameterOverrides draft, Dependence dependence, Problems problems) {
    void warn() {
        for (Flow flow : scope.flows()) {
            String subject = "'" + flow.name() + "'";
            if (!flow.perPerson()) {
                people(Quantity.of(flow.rate(), flow.position()), subject, flow.where());
            } else if (dependence.names(flow.rate(), Symbols.POPULATION)
                    && split(scope.shape(flow.rate())).anyMatch(axis -> !Homogeneity.along(scope, axis)
                            .of(flow.rate())
                            .is(0))) {
                wholePopulation(subject, flow.position());
            } else if (!fixedNumberInRate(flow, subject)
                    && !Collections.disjoint(dependence.fallsWith(flow.rate()), flow.sources())) {
                totalAsRate(flow, subject);
            }
            partlySplit(flow);
            if (dependence.fallsWith(flow.rate()).contains(Symbols.GROUP_POPULATION)
                    && scope.strata().axes().stream()
                            .anyMatch(axis -> Arrays.stream(axis.shares()).anyMatch(share -> share == 0))) {
                problems.warning(
                        flow.position(),
                        subject
                                + " divides by N_group, which is 0 in a level that starts empty. Did you mean mixed(...) for contacts?");
            }
        }
        draft.starts.forEach((name, start) -> {
            // The built-in models cap their starting values with N, which is harmless.
            if (!start.position().file().isEmpty()) {
                people(start, "the initial value of " + name, Map.of());
            }
        });
        Strata strata = scope.strata();
        if (strata.size(strata.regions()) > 1
                && strata.axis(strata.regions()).contacts().isEmpty()) {
            scope.flows().stream()
                    .filter(flow -> dependence.mixes(flow.rate()))
                    .findFirst()
                    .ifPresent(flow -> problems.warning(
                            flow.position(),
                            "the regions have no contacts, so mixed(...) stays within each. To couple them, add contacts: {"
                                    + strata.describe(strata.regions()) + ": ...}"));
        }
    }

    private void people(Quantity people, String subject, Map<String, List<String>> where) {
        boolean whole = people.formulas().stream().anyMatch(formula -> dependence.names(formula, Symbols.POPULATION));
        split(scope.shape(people)).forEach(axis -> {
            Homogeneity.Degree degree = Homogeneity.along(scope, axis).of(people);
            Strata.Dimension dimension = scope.strata().axis(axis);
            if (degree.is(1) || where.getOrDefault(dimension.name(), List.of()).size() == 1) {
                return;
            }
            if (whole) {
                wholePopulation(subject, people.position());
            } else if (!(degree.is(0) && degree.open()) && !(degree.power() > 1)) {
                problems.warning(
                        people.position(),
                        subject + " is worked out for each of the "
                                + dimension.levels().size() + " levels of " + dimension.name()
                                + ", so a fixed number of people in it counts that many times. Share the number out, as in 1000 * N_group / N or 1000 * S / sum(S),"
                                + " or give it for each level");
            }
        });
    }

    /** A capacity such as that in {@code H > 500} is granted to every level. Returns whether it warned. */
    private boolean fixedNumberInRate(Flow flow, String subject) {
        Optional<Strata.Dimension> found = split(scope.shape(flow.rate()))
                .filter(axis -> Double.isNaN(
                        Homogeneity.along(scope, axis).of(flow.rate()).power()))
                .map(scope.strata()::axis)
                .filter(axis ->
                        flow.where().getOrDefault(axis.name(), axis.levels()).size() > 1)
                .findFirst();
        found.ifPresent(axis -> problems.warning(
                flow.position(),
                "the rate of " + subject + " is worked out for each of the "
                        + axis.levels().size() + " levels of " + axis.name()
                        + ", so a fixed number of people in it, such as a capacity, counts that many times. Set it against all of"
                        + " them, as in sum(I, " + axis.name() + "), or give it for each level"));
        return found.isPresent();
    }

    /** A rate such as doses / S hands out all the doses in every level. */
    private void totalAsRate(Flow flow, String subject) {
        split(scope.shape(flow.rate()))
                .filter(axis -> {
                    Homogeneity.Degree degree = Homogeneity.along(scope, axis).of(flow.rate());
                    return !degree.open() && !(degree.power() >= 0) && !dependence.mixes(flow.rate());
                })
                .map(scope.strata()::axis)
                .filter(axis ->
                        flow.where().getOrDefault(axis.name(), axis.levels()).size() > 1)
                .findFirst()
                .ifPresent(
                        axis -> problems.warning(
                                flow.position(),
                                "the rate of " + subject + " divides by the people in each of the "
                                        + axis.levels().size()
                                        + " levels of " + axis.name()
                                        + ", so a fixed number of people in it counts that many times. Divide by all of them, as in 1000 / sum(S), or write a total"));
    }

    /** A signal is read by level only if the data has every level, so one misspelt level would turn it into a total. */
    private void partlySplit(Flow flow) {
        Strata strata = scope.strata();
        for (String signal : scope.signals()) {
            if (!scope.isSignal(signal) || !dependence.names(flow.rate(), signal)) {
                continue;
            }
            for (int axis : strata.each(strata.all() & ~scope.signalShape(signal))) {
                Map<Boolean, List<String>> parts = strata.labels(signal, axis).stream()
                        .collect(Collectors.partitioningBy(scope.signals()::contains));
                List<String> present = parts.getOrDefault(true, List.of());
                List<String> absent = parts.getOrDefault(false, List.of());
                if (!present.isEmpty() && !absent.isEmpty()) {
                    problems.warning(
                            flow.position(),
                            "the data has " + present.get(0) + " but no " + absent.get(0) + ", so '" + flow.name()
                                    + "' reads the total of " + signal
                                    + " and not each level's own. Give the data every level of "
                                    + strata.axis(axis).name());
                }
            }
        }
    }

    private Stream<Integer> split(int shape) {
        return scope.strata().each(shape).stream().filter(axis -> scope.strata().size(axis) > 1);
    }

    private void wholePopulation(String subject, Position position) {
        problems.warning(
                position,
                subject
                        + " is worked out for each group, but its N is the population of all groups. Did you mean N_group, or mixed(...) for contacts?");
    }
}
