package org.epiloom.numerics.loss;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Loss;

/** The built-in losses. */
public final class Losses {
    private Losses() {}

    /** Returns them all. */
    public static List<Plugin<Loss>> all() {
        return List.of(LeastSquares.plugin(), Deviance.poisson(), Deviance.negativeBinomial());
    }
}
