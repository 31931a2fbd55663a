package org.epiloom.engine.flow.solve;

import java.util.ArrayList;
import java.util.List;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Stoichiometry;

/**
 * One compartment, or one flow's running total, whose past a formula reads.
 *
 * @param isRate whether the formula reads how fast it rose
 * @param lagCell where the lag is
 * @param cell where the value goes
 * @param slopeCell where it can be told how fast the value changes with t
 * @param past its reported values, one for each day back from t = 0; none if it had its starting value
 */
record DelayedCell(String name, int compartment, boolean isRate, int lagCell, int cell, int slopeCell, double[] past) {
    static DelayedCell[] all(Program program, Forcings forcings) {
        List<DelayedCell> cells = new ArrayList<>();
        for (InputSlot.Source source : List.of(InputSlot.Source.DELAYED, InputSlot.Source.DELAYED_RATE)) {
            for (InputSlot slot : program.slots(source)) {
                Stoichiometry.Block block =
                        program.network().stages(slot.name()).get(slot.stage());
                for (int i = 0; i < slot.lags().length(); i++) {
                    int compartment =
                            block.offset() + program.declaration().strata().project(i, slot.shape(), block.shape());
                    cells.add(new DelayedCell(
                            slot.name(),
                            compartment,
                            source == InputSlot.Source.DELAYED_RATE,
                            slot.lags().offset() + i,
                            slot.part(0).offset() + i,
                            slot.part(1).offset() + i,
                            forcings.past(compartment)));
                }
            }
        }
        return cells.toArray(DelayedCell[]::new);
    }

    /** Returns the compartment some days before t = 0. */
    double before(double days, double start) {
        if (days >= past.length - 1) {
            return past.length == 0 ? start : past[past.length - 1];
        }
        int day = (int) days;
        return past[day] + (days - day) * (past[day + 1] - past[day]);
    }
}
