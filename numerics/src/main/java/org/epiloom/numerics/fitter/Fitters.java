package org.epiloom.numerics.fitter;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Fitter;

/** The built-in fitters that minimise a loss. */
public final class Fitters {
    private Fitters() {}

    /** Returns them all. */
    public static List<Plugin<Fitter>> all() {
        return List.of(
                LevenbergMarquardt.plugin(), Minpack.plugin(), NelderMead.plugin(), CmaEs.plugin(), Grid.plugin());
    }
}
