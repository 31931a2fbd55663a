package org.epiloom.engine.flow.declare;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.strata.Strata;

/** Refuses flows and starting values that name what is not there, or whose strata do not fit together. */
record FlowRules(FlowModel model, Scope scope, ParameterOverrides draft, Problems problems) {
    private static final int MOST_STAGES = 100;

    void checkNames() {
        for (Flow flow : model.flows()) {
            checkEnds(flow);
            checkLevels(flow);
            checkStages(flow);
        }
        Stream.of(
                        draft.starts.keySet(),
                        model.pasts().keySet(),
                        Set.of(draft.rest),
                        model.outside().keySet())
                .flatMap(Set::stream)
                .filter(name -> !name.isEmpty() && !scope.isCompartment(name))
                .forEach(name ->
                        problems.error(Position.NONE, Problems.unknown("compartment", name, model.compartments())));
        model.outside().values().stream()
                .flatMap(List::stream)
                .filter(axis -> !scope.strata().names().contains(axis))
                .forEach(axis -> problems.error(
                        Position.NONE,
                        "under outside: "
                                + Problems.unknown("axis", axis, scope.strata().names())));
        if (scope.isOutside(draft.rest)) {
            problems.error(
                    Position.NONE,
                    draft.rest + " stands outside the population, and so cannot take the rest of it. Give its number");
        }
        List<String> flows = model.flows().stream().map(Flow::name).toList();
        model.infections().stream()
                .filter(name -> !flows.contains(name))
                .forEach(name ->
                        problems.error(Position.NONE, "under infections: " + Problems.unknown("flow", name, flows)));
    }

    private void checkEnds(Flow flow) {
        List<String> ends = Stream.concat(
                        flow.sources().stream(), Stream.of(flow.to()).filter(to -> !to.isEmpty()))
                .toList();
        ends.stream()
                .filter(end -> !scope.isCompartment(end))
                .forEach(end -> problems.error(
                        flow.position(),
                        "in the flow '" + flow.name() + "': "
                                + Problems.unknown("compartment", end, model.compartments())));
        if (ends.isEmpty()) {
            error(flow, "needs 'from', 'to' or both");
        } else if (flow.sources().contains(flow.to()) && flow.becomes().isEmpty()) {
            error(flow, "leads back to where it starts");
        } else if (Set.copyOf(flow.sources()).size() < flow.sources().size()) {
            error(flow, "lists a compartment twice under 'from'");
        } else if (flow.sources().isEmpty() && flow.perPerson()) {
            error(flow, "has no 'from' for its rate to apply to. Give births as a total, such as total: mu * N");
        } else if (flow.sources().isEmpty() && !flow.becomes().isEmpty()) {
            error(
                    flow,
                    "has no 'from', so nobody can become anything. Say with 'where' into which levels its people are born");
        } else if (ends.stream()
                        .filter(scope::isCompartment)
                        .map(scope::shape)
                        .distinct()
                        .count()
                > 1) {
            error(
                    flow,
                    "joins compartments that are split by different axes. Write two flows, one out of the first and one into the second");
        }
    }

    private void checkLevels(Flow flow) {
        Strata strata = scope.strata();
        BiConsumer<String, List<String>> check = (name, levels) -> {
            int axis = strata.shapeOf(name);
            if (axis == Strata.SCALAR) {
                problems.error(
                        flow.position(),
                        "in the flow '" + flow.name() + "': " + Problems.unknown("axis", name, strata.names()));
            } else if ((scope.shape(flow) & axis) == 0) {
                error(flow, "names " + name + ", which does not split its compartments");
            } else {
                levels.stream()
                        .filter(level -> !strata.axis(axis).levels().contains(level))
                        .forEach(level -> problems.error(
                                flow.position(),
                                "in the flow '" + flow.name() + "': "
                                        + Problems.unknown(
                                                "level of " + name,
                                                level,
                                                strata.axis(axis).levels())));
            }
        };
        flow.where().forEach(check);
        flow.becomes()
                .forEach((axis, level) -> check.accept(axis, level.equals(Flow.NEXT) ? List.of() : List.of(level)));
        if (flow.where().containsValue(List.of())) {
            error(flow, "is limited to no level at all");
        } else if (flow.to().isEmpty()
                && !flow.becomes().isEmpty()
                && flow.becomes().entrySet().stream().allMatch(move -> List.of(move.getValue())
                        .equals(flow.where().get(move.getKey())))) {
            error(flow, "moves people to the level that they are in already");
        }
    }

    private void checkStages(Flow flow) {
        if (flow.stages() < 1 || flow.stages() > MOST_STAGES) {
            error(flow, "takes from 1 to " + MOST_STAGES + " stages");
        } else if (flow.stages() > 1 && !flow.perPerson()) {
            error(flow, "is a total, and only a rate has a wait that can be cut into stages");
        } else if (flow.stages() > 1) {
            flow.sources().stream()
                    .filter(source -> scope.stages(source) != flow.stages())
                    .forEach(source -> error(
                            flow,
                            "cuts " + source + " into " + flow.stages() + " stages, and another flow cuts it into "
                                    + scope.stages(source) + ". Give both the same number, or split the compartment"));
        }
    }

    /** Needs formulas without circles. */
    void checkShapes() {
        for (Flow flow : model.flows()) {
            int shape =
                    scope.shape(flow.rate()) | flow.noise().map(scope::shape).orElse(Strata.SCALAR);
            checkFits(shape, scope.shape(flow), "the flow '" + flow.name() + "'", flow.position());
        }
        draft.starts.forEach((name, start) ->
                checkFits(scope.shape(start), scope.shape(name), "the initial value of " + name, start.position()));
    }

    private void checkFits(int shape, int allowed, String subject, Position position) {
        if ((shape & ~allowed) != 0) {
            Strata strata = scope.strata();
            problems.error(
                    position,
                    subject + " varies by " + strata.describe(shape & ~allowed)
                            + ", which does not split its compartment. Add the levels up, as in sum(I, "
                            + strata.axis(shape & ~allowed).name() + ")");
        }
    }

    private void error(Flow flow, String complaint) {
        problems.error(flow.position(), "the flow '" + flow.name() + "' " + complaint);
    }
}
