package org.epiloom.engine.whatif;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.solve.SolveException;

/** Turns a what-if that sets parameters into one that only multiplies them, which is all that a model in Java is asked to follow. */
public final class WhatIfFactors {
    private WhatIfFactors() {}

    /** Takes the parameters' values, and throws {@link SolveException} if one that is set is zero. */
    public static WhatIf of(WhatIf whatIf, List<Parameter> parameters, double[] values) {
        List<WhatIf.Change> factors = new ArrayList<>(whatIf.changes().stream()
                .filter(change -> change.value().isEmpty())
                .toList());
        for (int i = 0; i < parameters.size(); i++) {
            addSets(whatIf, parameters.get(i).name(), values[i], factors);
        }
        return new WhatIf(whatIf.name(), factors);
    }

    /** Factors that overlap multiply, but of sets only the last holds. So they are cut into spans that do not overlap. */
    private static void addSets(WhatIf whatIf, String parameter, double usual, List<WhatIf.Change> into) {
        NavigableSet<LocalDate> firstDays = new TreeSet<>();
        for (WhatIf.Change change : whatIf.changes()) {
            if (change.parameter().equals(parameter) && change.value().isPresent()) {
                firstDays.add(change.from());
                if (change.to().isBefore(LocalDate.MAX)) {
                    firstDays.add(change.to().plusDays(1));
                }
            }
        }
        for (LocalDate from : firstDays) {
            double wanted = whatIf.value(parameter, from).orElse(usual);
            if (wanted != usual) {
                if (usual == 0) {
                    throw new SolveException("this model can only multiply " + parameter + ", which is 0");
                }
                LocalDate next = firstDays.higher(from);
                into.add(new WhatIf.Change(
                        parameter, wanted / usual, from, next == null ? LocalDate.MAX : next.minusDays(1)));
            }
        }
    }
}
