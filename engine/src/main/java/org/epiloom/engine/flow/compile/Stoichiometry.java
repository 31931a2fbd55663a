package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.strata.Strata;
import org.jspecify.annotations.Nullable;

/** A model's compartments and flows after all strata and stages, and which of them each flow joins. */
public final class Stoichiometry {
    /**
     * All cells of one stage of a compartment.
     *
     * @param name the compartment, or the flow whose running total this is, for a delay to read
     */
    public record Block(String name, int stage, int shape, int offset, int size) {}

    /** What a transition does for its flow. */
    public enum Role {
        /** Carries its people out of a compartment, or in from outside. */
        MOVE,
        /** Takes them on to the next stage. */
        PROGRESS,
        /** Adds them to its running total. */
        TALLY
    }

    /**
     * One flow's part between two blocks.
     *
     * @param cells the cells in which it acts
     * @param targets the cell that each of them leads to
     * @param offset the number of its first cell among all flows
     */
    public record Transition(
            Flow flow,
            Role role,
            @Nullable Block from,
            @Nullable Block to,
            int[] cells,
            int[] targets,
            int offset) {}

    private final Scope scope;
    private final Strata strata;
    private final Map<String, List<Block>> stages = new LinkedHashMap<>();
    private final List<Transition> transitions = new ArrayList<>();
    private int compartments;
    private int flows;

    private final int[] from;
    private final int[] to;
    private final Transition[] transitionOf;
    private final Block[] blockOf;
    private final int[][] inflows;
    private final int[][] outflows;
    private final boolean[] canRunDry;

    Stoichiometry(Declaration declaration) {
        scope = declaration.scope();
        strata = scope.strata();
        scope.compartments().forEach(name -> addBlocks(name, scope.stages(name)));
        List<Flow> delayed = declaration.needs().delayed().stream()
                .flatMap(name -> scope.flow(name).stream())
                .toList();
        delayed.forEach(flow -> addBlocks(flow.name(), 1));
        scope.flows().forEach(this::addTransitions);
        for (Flow flow : delayed) {
            int[] cells = IntStream.range(0, strata.size(scope.shape(flow))).toArray();
            add(flow, Role.TALLY, null, stages(flow.name()).get(0), cells, cells);
        }
        from = new int[flows];
        to = new int[flows];
        transitionOf = new Transition[flows];
        for (Transition transition : transitions) {
            for (int i = 0; i < transition.cells().length; i++) {
                from[transition.offset() + i] =
                        number(transition.from(), transition.cells()[i]);
                to[transition.offset() + i] = number(transition.to(), transition.targets()[i]);
                transitionOf[transition.offset() + i] = transition;
            }
        }
        blockOf = new Block[compartments];
        blocks().forEach(block -> Arrays.fill(blockOf, block.offset(), block.offset() + block.size(), block));
        inflows = byCompartment(to);
        outflows = byCompartment(from);
        canRunDry = new boolean[compartments];
        for (int i = 0; i < compartments; i++) {
            canRunDry[i] = !Arrays.stream(outflows[i]).allMatch(this::isPerPerson);
        }
    }

    private void addBlocks(String name, int count) {
        int shape = scope.shape(name);
        List<Block> blocks = new ArrayList<>();
        for (int stage = 0; stage < count; stage++) {
            blocks.add(new Block(name, stage, shape, compartments, strata.size(shape)));
            compartments += strata.size(shape);
        }
        stages.put(name, blocks);
    }

    private void addTransitions(Flow flow) {
        int shape = scope.shape(flow);
        if (flow.sources().isEmpty()) {
            int[] cells = cells(flow, "");
            add(flow, Role.MOVE, null, stages(flow.to()).get(0), cells, cells);
        }
        for (String source : flow.sources()) {
            int[] cells = cells(flow, source);
            int[] targets =
                    Arrays.stream(cells).map(cell -> moved(flow, shape, cell)).toArray();
            List<Block> own = stages(source);
            for (Block stage : own) {
                if (flow.stages() > 1 && stage.stage() + 1 < own.size()) {
                    add(flow, Role.PROGRESS, stage, own.get(stage.stage() + 1), cells, cells);
                } else if (staysIn(flow, source)) {
                    // Growing older does not begin a wait anew.
                    add(flow, Role.MOVE, stage, flow.stages() > 1 ? own.get(0) : stage, cells, targets);
                } else {
                    add(
                            flow,
                            Role.MOVE,
                            stage,
                            flow.to().isEmpty() ? null : stages(flow.to()).get(0),
                            cells,
                            targets);
                }
            }
        }
    }

    private static boolean staysIn(Flow flow, String source) {
        return !flow.becomes().isEmpty() && (flow.to().isEmpty() || flow.to().equals(source));
    }

    /** Returns the cells of a source in which a flow moves anyone. */
    private int[] cells(Flow flow, String source) {
        int shape = scope.shape(flow);
        return IntStream.range(0, strata.size(shape))
                .filter(cell -> flow.where().entrySet().stream().allMatch(limit -> {
                    int axis = strata.shapeOf(limit.getKey());
                    return limit.getValue().contains(strata.axis(axis).levels().get(strata.project(cell, shape, axis)));
                }))
                .filter(cell -> !staysIn(flow, source) || moved(flow, shape, cell) != cell)
                .toArray();
    }

    private int moved(Flow flow, int shape, int cell) {
        int target = cell;
        for (Map.Entry<String, String> move : flow.becomes().entrySet()) {
            int axis = strata.shapeOf(move.getKey());
            int named = strata.axis(axis).levels().indexOf(move.getValue());
            target = strata.withLevel(
                    target,
                    shape,
                    axis,
                    named >= 0 ? named : Math.min(strata.project(cell, shape, axis) + 1, strata.size(axis) - 1));
        }
        return target;
    }

    private void add(Flow flow, Role role, @Nullable Block source, @Nullable Block target, int[] cells, int[] targets) {
        if (cells.length > 0) {
            transitions.add(new Transition(flow, role, source, target, cells, targets, flows));
            flows += cells.length;
        }
    }

    private static int number(@Nullable Block block, int cell) {
        return block == null ? FlowSystem.OUTSIDE : block.offset() + cell;
    }

    private int[][] byCompartment(int[] ends) {
        Map<Integer, List<Integer>> found =
                IntStream.range(0, ends.length).boxed().collect(Collectors.groupingBy(flow -> ends[flow]));
        return IntStream.range(0, compartments)
                .mapToObj(i -> found.getOrDefault(i, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
    }

    public List<Block> blocks() {
        return stages.values().stream().flatMap(List::stream).toList();
    }

    /** Returns a compartment's blocks, or the block of a delayed flow. */
    public List<Block> stages(String name) {
        return stages.getOrDefault(name, List.of());
    }

    /** Returns the numbers of all cells and stages of some compartments. */
    public int[] numbers(Collection<String> names) {
        return names.stream()
                .flatMap(name -> stages(name).stream())
                .flatMapToInt(block -> IntStream.range(block.offset(), block.offset() + block.size()))
                .toArray();
    }

    public List<Transition> transitions() {
        return transitions;
    }

    /** Returns the transitions into or out of a block. */
    public List<Transition> touching(Block block) {
        return IntStream.range(block.offset(), block.offset() + block.size())
                .flatMap(compartment ->
                        IntStream.concat(Arrays.stream(inflows[compartment]), Arrays.stream(outflows[compartment])))
                .map(flow -> transitionOf[flow].offset())
                .distinct()
                .mapToObj(flow -> transitionOf[flow])
                .toList();
    }

    public int compartments() {
        return compartments;
    }

    public int flows() {
        return flows;
    }

    public int from(int flow) {
        return from[flow];
    }

    public int to(int flow) {
        return to[flow];
    }

    public int[] inflows(int compartment) {
        return inflows[compartment];
    }

    public int[] outflows(int compartment) {
        return outflows[compartment];
    }

    public Block block(int compartment) {
        return blockOf[compartment];
    }

    public Transition transition(int flow) {
        return transitionOf[flow];
    }

    public boolean isPerPerson(int flow) {
        return transitionOf[flow].flow().perPerson();
    }

    /** Returns whether a flow given as a total, which need not slow down as people run out, leaves a compartment. */
    public boolean canRunDry(int compartment) {
        return canRunDry[compartment];
    }

    /** Returns whether any compartment can. */
    public boolean canRunDry() {
        return scope.flows().stream()
                .anyMatch(flow -> !flow.perPerson() && !flow.sources().isEmpty());
    }

    /** Returns whether a compartment holds people of the population. */
    public boolean isPeople(int compartment) {
        String name = blockOf[compartment].name();
        return scope.isCompartment(name) && !scope.isOutside(name);
    }

    /** Returns the region of a compartment, which is 0 unless the regions are an axis. */
    public int region(int compartment) {
        Block block = blockOf[compartment];
        return strata.project(compartment - block.offset(), block.shape(), strata.regions());
    }

    public String name(int compartment) {
        Block block = blockOf[compartment];
        return strata.label(block.name(), block.shape(), compartment - block.offset());
    }

    public String flowName(int flow) {
        Transition transition = transitionOf[flow];
        return strata.label(
                transition.flow().name(),
                scope.shape(transition.flow()),
                transition.cells()[flow - transition.offset()]);
    }

    /** Labels each compartment with the least number of those to which some flows join it. */
    public int[] components(IntPredicate joins) {
        int[] labels = IntStream.range(0, compartments).toArray();
        for (int flow = 0; flow < flows; flow++) {
            if (from[flow] != FlowSystem.OUTSIDE && to[flow] != FlowSystem.OUTSIDE && joins.test(flow)) {
                int one = root(labels, from[flow]);
                int other = root(labels, to[flow]);
                labels[Math.max(one, other)] = Math.min(one, other);
            }
        }
        Arrays.setAll(labels, i -> labels[labels[i]]);
        return labels;
    }

    private static int root(int[] labels, int compartment) {
        int root = compartment;
        while (labels[root] != root) {
            labels[root] = labels[labels[root]];
            root = labels[root];
        }
        return root;
    }

    /** Adds to each compartment what the flows bring it, less what they take. */
    public void apply(double[] people, double[] state) {
        for (int flow = 0; flow < from.length; flow++) {
            if (from[flow] != FlowSystem.OUTSIDE) {
                state[from[flow]] -= people[flow];
            }
            if (to[flow] != FlowSystem.OUTSIDE) {
                state[to[flow]] += people[flow];
            }
        }
    }
}
