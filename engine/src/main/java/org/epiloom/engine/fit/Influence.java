package org.epiloom.engine.fit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;

/**
 * The parameters that the observations depend on.
 *
 * @param proven whether the equations show that no other can matter. Otherwise the others were only seen not to
 */
record Influence(BitSet matters, boolean proven) {
    /** Far above the noise of an adaptive integrator, and far below any effect that data could show. */
    private static final double NOTICEABLE = 1e-5;

    /** Values much smaller than one person are mostly noise. */
    private static final double NEGLIGIBLE = 0.1;

    private static final double MOVE = 0.2;

    /** Moves each fitted parameter, and watches what a model predicts. */
    static Influence probed(List<Parameter> parameters, Residuals predictions) {
        int[] fitted = IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).isFitted())
                .toArray();
        Objective objective = new FreeObjective(parameters, fitted, predictions);
        boolean[] matters = new boolean[fitted.length];
        double[] start =
                objective.parameters().stream().mapToDouble(Parameter::value).toArray();
        if (fitted.length > 0 && !probe(objective, start, matters)) {
            // One parameter's start can mute another, as an amplitude of zero mutes a phase.
            probe(
                    objective,
                    IntStream.range(0, start.length)
                            .mapToDouble(i -> moved(objective.parameters().get(i), start[i]))
                            .toArray(),
                    matters);
        }
        BitSet found = new BitSet();
        IntStream.range(0, fitted.length).filter(i -> matters[i]).forEach(i -> found.set(fitted[i]));
        return new Influence(found, false);
    }

    /** Returns this with every parameter that has a prior, which bears on it whatever the data does. */
    Influence withPriors(List<Parameter> parameters) {
        BitSet more = (BitSet) matters.clone();
        IntStream.range(0, parameters.size())
                .filter(i -> FitSpecification.hasPrior(parameters.get(i)))
                .forEach(more::set);
        return new Influence(more, proven);
    }

    /** Returns whether all are now known to matter. */
    private static boolean probe(Objective objective, double[] point, boolean[] matters) {
        double[] before = new double[objective.size()];
        double[] after = new double[objective.size()];
        objective.evaluate(point, before);
        boolean all = true;
        for (int i = 0; i < point.length; i++) {
            if (!matters[i]) {
                double[] changed = point.clone();
                changed[i] = moved(objective.parameters().get(i), point[i]);
                objective.evaluate(changed, after);
                matters[i] = differ(before, after);
            }
            all &= matters[i];
        }
        return all;
    }

    private static double moved(Parameter parameter, double value) {
        double share = parameter.toShare(value);
        return parameter.fromShare(share < 0.5 ? share + MOVE : share - MOVE);
    }

    private static boolean differ(double[] before, double[] after) {
        for (int i = 0; i < before.length; i++) {
            if (!Double.isFinite(before[i])
                    || !(Math.abs(after[i] - before[i]) <= NOTICEABLE * (Math.abs(before[i]) + NEGLIGIBLE))) {
                return true;
            }
        }
        return false;
    }
}
