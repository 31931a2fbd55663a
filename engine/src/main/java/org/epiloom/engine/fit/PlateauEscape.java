package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;

/**
 * Looks along the bounds of parameters that have no effect where a search ended, as a hospital's capacity has none while
 * it is never reached. No slope could lead a fitter away from such a place.
 */
final class PlateauEscape {
    private static final int POINTS = 32;

    /** The share by which a loss must change to count as changed. */
    private static final double NOTICEABLE = 1e-7;

    private final List<Parameter> parameters;
    private final FreeObjective whole;

    /** The parameters that changed the loss nowhere. */
    final BitSet idle = new BitSet();

    PlateauEscape(List<Parameter> parameters, Residuals residuals) {
        this.parameters = parameters;
        whole = new FreeObjective(
                parameters, IntStream.range(0, parameters.size()).toArray(), residuals);
    }

    /** Moves a point to wherever one of some parameters lowers the loss, and returns whether it did. */
    boolean improve(double[] point, double loss, int[] level) {
        double best = loss;
        for (int index : level) {
            double[] moved = point.clone();
            double here = best;
            boolean changes = false;
            for (int i = 0; i <= POINTS; i++) {
                moved[index] = parameters.get(index).fromShare((double) i / POINTS);
                double there = whole.loss(moved);
                changes |= !(Math.abs(there - here) <= NOTICEABLE * here);
                if (there < best * (1 - NOTICEABLE)) {
                    best = there;
                    point[index] = moved[index];
                }
            }
            idle.set(index, !changes);
        }
        return best < loss || (!idle.isEmpty() && leaveTogether(point, loss, level));
    }

    /** Two may mute each other: a rate above a capacity that is never reached, and that capacity at a rate of no effect. */
    private boolean leaveTogether(double[] point, double loss, int[] muted) {
        SplittableRandom random = new SplittableRandom(1);
        double[] moved = point.clone();
        double best = loss;
        for (int i = 0; muted.length > 1 && i < 2 * POINTS; i++) {
            Arrays.stream(muted)
                    .forEach(index -> moved[index] = parameters.get(index).fromShare(random.nextDouble()));
            double there = whole.loss(moved);
            if (there < best * (1 - NOTICEABLE)) {
                best = there;
                System.arraycopy(moved, 0, point, 0, point.length);
            }
        }
        if (best < loss) {
            Arrays.stream(muted).forEach(idle::clear);
        }
        return best < loss;
    }
}
