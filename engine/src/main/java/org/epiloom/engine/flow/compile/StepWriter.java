package org.epiloom.engine.flow.compile;

import static org.epiloom.api.flow.Operation.ADD;
import static org.epiloom.api.flow.Operation.DIVIDE;
import static org.epiloom.api.flow.Operation.MULTIPLY;
import static org.epiloom.api.flow.Operation.SUBTRACT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.solve.Tableau;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes a {@link FusedStep} for a model without groups or delays. */
final class StepWriter {
    private static final int TIME = 4;
    private static final int STEP = 6;
    private static final int RELATIVE = 8;
    private static final int ABSOLUTE = 10;
    private static final int CACHE = 12;

    private final Graph graph;
    private final Stoichiometry network;
    private final List<Value> rates;
    private final Tableau tableau;
    private final boolean adaptive;
    private final GeneratedClass<FusedStep> generated = new GeneratedClass<>(FusedStep.class);
    private final Emitter emitter = new Emitter(generated.method("take", "([D[D[DDDDD[D)D"), TIME, CACHE + 1);
    private final Label decline = new Label();

    /** The local variables of the starting state, and by stage those of each flow's rate and each compartment's slope. */
    private final int[] start;

    private final int[][] flows;
    private final int[][] slopes;
    private final double[] shares;
    private final Exponentials exponentials;

    StepWriter(Graph graph, Stoichiometry network, List<Value> rates, Tableau tableau, boolean adaptive) {
        this.graph = graph;
        this.network = network;
        this.rates = rates;
        this.tableau = tableau;
        this.adaptive = adaptive;
        start = new int[network.compartments()];
        flows = new int[tableau.stages().size()][rates.size()];
        slopes = new int[tableau.stages().size()][start.length];
        shares = tableau.stages().stream()
                .mapToDouble(
                        row -> row.stream().mapToDouble(Double::doubleValue).sum())
                .toArray();
        exponentials = new Exponentials(emitter, graph.schedule(rates, Stage.TIME, Stage.TIME), STEP, CACHE, shares);
    }

    /** Returns the step, unless it is too large for the JIT. */
    Optional<FusedStep> write() {
        if ((start.length + rates.size()) * 10 > GeneratedClass.LARGEST_METHOD) {
            return Optional.empty();
        }
        for (int i = 0; i < start.length; i++) {
            emitter.element(Emitter.STATE, i, false);
            emitter.code.visitInsn(Opcodes.DALOAD);
            start[i] = emitter.store();
        }
        for (int stage = 0; stage < flows.length; stage++) {
            if (stage == 0 || Math.abs(shares[stage] - shares[stage - 1]) > 1e-14) {
                moveClock(stage);
            }
            evaluate(stage);
        }
        finish();
        if (emitter.size() > GeneratedClass.LARGEST_METHOD) {
            return Optional.empty();
        }
        emitter.code.visitMaxs(0, 0);
        return Optional.of(generated.instantiate());
    }

    /** Terms in time alone are worked out once for each distinct stage time. */
    private void moveClock(int stage) {
        emitter.load(TIME);
        emitter.load(STEP);
        emitter.number(shares[stage]);
        emitter.apply(MULTIPLY);
        emitter.apply(ADD);
        emitter.time = emitter.store();
        refresh(Stage.TIME, stage);
    }

    private void evaluate(int stage) {
        Set<Value> needed = Graph.reach(rates);
        for (int i = 0; i < start.length; i++) {
            Value compartment = graph.read(Term.Bank.STATE, i, Stage.STATE, true);
            if (needed.contains(compartment) || network.canRunDry(i)) {
                int local = advanced(i, tableau.stages().get(stage));
                emitter.locals.put(compartment, local);
                if (network.canRunDry(i) || !adaptive) {
                    declineBelow(local, network.canRunDry(i) ? 2 * Stoichiometry.EMPTY : 0);
                }
            }
        }
        refresh(Stage.STATE, stage);
        for (int flow = 0; flow < rates.size(); flow++) {
            emitter.push(rates.get(flow));
            flows[stage][flow] = emitter.store();
        }
        for (int i = 0; i < start.length; i++) {
            balance(i, flows[stage]);
            slopes[stage][i] = emitter.store();
        }
    }

    private void refresh(Stage kind, int stage) {
        for (Value value : graph.schedule(rates, kind, kind)) {
            if (!exponentials.write(value, stage)) {
                emitter.compute(value);
                emitter.locals.put(value, emitter.store());
            }
        }
    }

    private void finish() {
        int[] end = new int[start.length];
        Arrays.setAll(end, i -> advanced(i, tableau.weights()));
        int error = error(end);
        Label leave = new Label();
        emitter.load(error);
        emitter.number(1);
        emitter.code.visitInsn(Opcodes.DCMPG);
        emitter.code.visitJumpInsn(Opcodes.IFGT, leave);
        emitter.number(Double.MAX_VALUE);
        for (int local : end) {
            emitter.load(local);
            emitter.apply(SUBTRACT);
        }
        declineBelow(emitter.store(), 0);
        Arrays.stream(end).forEach(local -> declineBelow(local, 0));
        commit(end);
        emitter.code.visitLabel(leave);
        emitter.load(error);
        emitter.code.visitInsn(Opcodes.DRETURN);
        emitter.code.visitLabel(decline);
        emitter.number(FusedStep.DECLINED);
        emitter.code.visitInsn(Opcodes.DRETURN);
    }

    private int error(int[] end) {
        emitter.number(0);
        for (int i = 0; adaptive && i < start.length; i++) {
            change(slopes, i, tableau.errorWeights());
            emitter.load(start[i]);
            emitter.load(end[i]);
            emitter.apply(Operation.ABS);
            emitter.apply(ADD);
            emitter.load(RELATIVE);
            emitter.number(0.5);
            emitter.apply(MULTIPLY);
            emitter.apply(MULTIPLY);
            emitter.load(ABSOLUTE);
            emitter.apply(ADD);
            emitter.apply(DIVIDE);
            emitter.code.visitInsn(Opcodes.DUP2);
            emitter.apply(MULTIPLY);
            emitter.apply(ADD);
        }
        return emitter.store();
    }

    private void commit(int[] end) {
        for (int i = 0; i < end.length; i++) {
            emitter.element(Emitter.STATE, i, false);
            emitter.load(end[i]);
            emitter.code.visitInsn(Opcodes.DASTORE);
        }
        for (int flow = 0; flow < rates.size(); flow++) {
            emitter.element(Emitter.FLOWS, flow, false);
            emitter.code.visitInsn(Opcodes.DUP2);
            emitter.code.visitInsn(Opcodes.DALOAD);
            change(flows, flow, tableau.weights());
            emitter.apply(ADD);
            emitter.code.visitInsn(Opcodes.DASTORE);
        }
    }

    /** Adds the latest stage last, so that the processor can sum the others while it waits for that one. */
    private int advanced(int compartment, List<Double> weights) {
        emitter.load(start[compartment]);
        for (int stage = 0; stage < weights.size(); stage++) {
            if (weights.get(stage) != 0) {
                weighted(slopes[stage][compartment], weights.get(stage));
                emitter.apply(ADD);
            }
        }
        return emitter.store();
    }

    private void change(int[][] byStage, int index, List<Double> weights) {
        // Adding to minus zero changes nothing, so the JIT drops it.
        emitter.number(-0.0);
        for (int stage = 0; stage < weights.size(); stage++) {
            if (weights.get(stage) != 0) {
                weighted(byStage[stage][index], weights.get(stage));
                emitter.apply(ADD);
            }
        }
    }

    private void weighted(int local, double weight) {
        emitter.load(local);
        emitter.load(STEP);
        emitter.number(weight);
        emitter.apply(MULTIPLY);
        emitter.apply(MULTIPLY);
    }

    /** Pushes a compartment's inflows less its outflows. */
    private void balance(int compartment, int[] locals) {
        int[] inflows = network.inflows(compartment);
        if (inflows.length == 0) {
            emitter.number(0);
        }
        for (int i = 0; i < inflows.length; i++) {
            emitter.load(locals[inflows[i]]);
            if (i > 0) {
                emitter.apply(ADD);
            }
        }
        for (int flow : network.outflows(compartment)) {
            emitter.load(locals[flow]);
            emitter.apply(SUBTRACT);
        }
    }

    /** Declines for NaN too. */
    private void declineBelow(int local, double least) {
        emitter.load(local);
        emitter.number(least);
        emitter.code.visitInsn(Opcodes.DCMPL);
        emitter.code.visitJumpInsn(Opcodes.IFLT, decline);
    }
}
