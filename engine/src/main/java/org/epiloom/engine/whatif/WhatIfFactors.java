package org.epiloom.engine.whatif;

import java.util.List;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.solve.SolveException;

/** Turns a what-if that sets parameters into one that only multiplies them, which is all that a model in Java is asked to follow. */
public final class WhatIfFactors {
    private WhatIfFactors() {}

    /** Takes the parameters' values, and throws {@link SolveException} if one that is set is zero. */
    public static WhatIf of(WhatIf whatIf, List<Parameter> parameters, double[] values) {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        return new WhatIf(
                whatIf.name(),
                whatIf.changes().stream()
                        .map(change -> {
                            double factor = change.value().isEmpty()
                                    ? change.factor()
                                    : change.value().getAsDouble() / values[names.indexOf(change.parameter())];
                            if (!Double.isFinite(factor)) {
                                throw new SolveException(
                                        "this model can only multiply " + change.parameter() + ", which is 0");
                            }
                            return new WhatIf.Change(change.parameter(), factor, change.from(), change.to());
                        })
                        .toList());
    }
}
