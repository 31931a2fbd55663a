package org.epiloom.numerics.integrator;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.solve.Integrator;

/** The built-in integrators. */
public final class Integrators {
    private Integrators() {}

    /** Returns them all. */
    public static List<Plugin<Integrator>> all() {
        return List.of(
                Tableaus.euler(),
                Tableaus.classical(),
                Tableaus.dormandPrince(),
                EighthOrder.plugin(),
                Rosenbrock.plugin(),
                Gillespie.plugin(),
                ChainBinomial.plugin());
    }
}
