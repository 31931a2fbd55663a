package org.epiloom.engine.flow.solve;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.IntervalArithmetic;

/**
 * Finds the moments at which a formula of time jumps, so that no step crosses one. Interval arithmetic rules out whole
 * stretches, and so misses no pulse that lasts a tenth of a second. The moments are kept until an input changes.
 */
final class SwitchTimes {
    private static final double DAYS_AHEAD = 64;
    private static final double SHORTEST_PULSE = 1e-6;

    /** Two formulas that are equal for a while cannot be told apart by intervals, and are then sampled this finely. */
    private static final double COARSE = 1.0 / 64;

    private static final int PATIENCE = 50_000;
    private static final double SAME_MOMENT = 1e-9;

    private final List<IntervalArithmetic> switches;
    private final double[] memory;
    private final int[] inputs;
    private final double[] known;
    private final NavigableSet<Double> moments = new TreeSet<>();
    private final boolean changesDaily;
    private double searchedFrom;
    private double searchedTo;
    private int effort;

    SwitchTimes(Program program, double[] memory) {
        this.memory = memory;
        int now = program.layout().now.offset();
        switches = program.switches().stream()
                .map(value -> new IntervalArithmetic(value, now))
                .toList();
        inputs = Graph.reads(program.switches()).stream()
                .filter(cell -> cell != now)
                .toArray();
        known = new double[inputs.length];
        changesDaily = program.switches().stream().anyMatch(value -> value.changesWith(Cause.DAY));
    }

    /** Returns a later time before which nothing jumps. If it is no jump itself, it is a midnight. */
    double next(double time) {
        if (switches.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        boolean changed = time < searchedFrom || time > searchedTo;
        for (int i = 0; i < inputs.length; i++) {
            changed |= Double.compare(known[i], memory[inputs[i]]) != 0;
            known[i] = memory[inputs[i]];
        }
        if (changed) {
            moments.clear();
            searchedFrom = Math.floor(time);
            searchedTo = searchedFrom;
        }
        if (time >= searchedTo) {
            double from = searchedTo;
            searchedTo += changesDaily ? 1 : DAYS_AHEAD;
            for (IntervalArithmetic formula : switches) {
                effort = 0;
                // A jump at the very start of a search must be seen by this search or by the one before.
                search(formula, from - SAME_MOMENT / 2, searchedTo);
            }
        }
        Double next = moments.higher(time + SAME_MOMENT);
        return next == null ? searchedTo : next;
    }

    private void search(IntervalArithmetic formula, double from, double to) {
        if (formula.isConstant(memory, from, to)) {
            return;
        }
        double middle = (from + to) / 2;
        if (to - from < 1e-13 * Math.max(1, to)) {
            moments.add(Math.abs(middle - Math.rint(middle)) < SAME_MOMENT ? Math.rint(middle) : middle);
        } else if (to - from > (++effort > PATIENCE ? COARSE : SHORTEST_PULSE)
                || formula.at(memory, from) != formula.at(memory, to)) {
            search(formula, from, middle);
            search(formula, middle, to);
        }
    }
}
