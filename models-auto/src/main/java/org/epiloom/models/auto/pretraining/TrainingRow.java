package org.epiloom.models.auto.pretraining;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.epiloom.api.data.History;
import org.epiloom.models.auto.network.Outputs;
import org.epiloom.models.auto.network.Situation;
import org.epiloom.models.auto.simulation.RandomDraws;
import org.epiloom.models.auto.simulation.SimulatedEpidemic;
import org.epiloom.models.auto.weekly.CleanedSignal;

/**
 * One simulated region at one origin.
 *
 * @param outcomes what came at each lead, on the scale of the network's outputs, or NaN
 * @param weight how much its errors count
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions.
record TrainingRow(float[] inputs, float[] outcomes, float weight) {
    private static final int ORIGINS = 16;
    private static final int REGIONS_PER_ORIGIN = 6;

    /** A lone region gives one row for each origin, so it gets this many times the origins. */
    private static final int LONE_ORIGINS = 3;

    /** Simulates one epidemic, and returns rows from some of its origins. */
    static List<TrainingRow> simulate(SplittableRandom random) {
        RandomDraws draws = new RandomDraws(random);
        SimulatedEpidemic simulation = new SimulatedEpidemic(draws);
        List<TrainingRow> rows = new ArrayList<>();
        for (int tried = 0; tried < ORIGINS * (simulation.regions() == 1 ? LONE_ORIGINS : 1); tried++) {
            int origin = simulation.drawOrigin();
            // Quiet weeks are many and count for little, so most are left out and the rest stand in for them.
            double kept = Math.min(1, importance(simulation.activity(origin)));
            if (draws.chance(kept)) {
                addRows(simulation, origin, kept, draws, rows);
            }
        }
        return rows;
    }

    private static void addRows(
            SimulatedEpidemic simulation, int origin, double kept, RandomDraws draws, List<TrainingRow> rows) {
        History history = simulation.knownAt(origin);
        CleanedSignal target = new CleanedSignal(history, SimulatedEpidemic.TARGET);
        List<CleanedSignal> others = history.regions().get(0).signals().containsKey(SimulatedEpidemic.OTHER)
                ? List.of(new CleanedSignal(history, SimulatedEpidemic.OTHER))
                : List.of();
        Situation situation = Situation.of(history, target, others, 1).get(0);
        int first = draws.integer(0, simulation.regions() - 1);
        for (int i = 0; i < Math.min(REGIONS_PER_ORIGIN, simulation.regions()); i++) {
            int region = (first + i) % simulation.regions();
            if (situation.hasReported(region) && simulation.hasBegun(region, origin)) {
                float[] outcomes = new float[Outputs.LEADS.size()];
                for (int lead = 0; lead < outcomes.length; lead++) {
                    double periods = Outputs.LEADS.get(lead) * target.periodsPerWeek();
                    int ahead = (int) Math.round(periods);
                    double amount = Math.abs(periods - ahead) < 1e-9
                            ? simulation.outcome(region, origin + ahead)
                                    / target.unit()
                                    / target.length(history.size() - 1 + ahead)
                            : Double.NaN;
                    outcomes[lead] = (float) (situation.change(region, amount) / Outputs.scale(lead));
                }
                double size =
                        target.areWhole() ? Math.min(1, Math.pow((situation.amount(region, 0) + 1) / 100, 0.25)) : 0.8;
                double weight = size * importance(situation.activity(region)) / kept;
                rows.add(new TrainingRow(situation.inputs(region), outcomes, (float) weight));
            }
        }
    }

    /** Scores are in people, so errors count most when much is going on. Weights depend on nothing after the origin. */
    private static double importance(double activity) {
        return Math.sqrt(Math.max(0.05, Math.min(6, activity))) / 1.3;
    }
}
