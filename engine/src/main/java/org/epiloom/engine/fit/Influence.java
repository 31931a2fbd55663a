package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.List;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Parameter;

/** Finds the parameters that the observations depend on, by moving each and watching what the model predicts. */
final class Influence {
    /** Far above the noise of an adaptive integrator, and far below any effect that data could show. */
    private static final double NOTICEABLE = 1e-5;

    /** Values much smaller than one person are mostly noise. */
    private static final double NEGLIGIBLE = 0.1;

    private static final double MOVE = 0.2;

    private Influence() {}

    /** Returns, for each of the objective's parameters, whether it matters. */
    static boolean[] of(Objective objective) {
        List<Parameter> parameters = objective.parameters();
        boolean[] matters = new boolean[parameters.size()];
        double[] start = parameters.stream().mapToDouble(Parameter::value).toArray();
        if (!probe(objective, start, matters)) {
            // One parameter's start can mute another, as an amplitude of zero mutes a phase.
            double[] elsewhere = new double[start.length];
            Arrays.setAll(elsewhere, i -> moved(parameters.get(i), start[i]));
            probe(objective, elsewhere, matters);
        }
        return matters;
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
