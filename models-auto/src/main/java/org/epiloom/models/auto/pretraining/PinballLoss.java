package org.epiloom.models.auto.pretraining;

import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.models.auto.network.Outputs;
import org.epiloom.models.auto.network.Perceptron;

/** The loss whose minimum lies at the true quantiles. Its mean over the levels is half the weighted interval score. */
final class PinballLoss {
    /** Leads beyond four weeks are asked for less often, and count this much. */
    private static final double FAR_WEIGHT = 0.3;

    private static final double[] LEVELS =
            Outputs.LEVELS.stream().mapToDouble(Double::doubleValue).toArray();
    private static final double[] WEIGHTS = IntStream.range(0, Outputs.LEADS.size())
            .mapToDouble(lead -> (Outputs.LEADS.get(lead) > 4 ? FAR_WEIGHT : 1) / Outputs.SIZE)
            .toArray();

    private PinballLoss() {}

    /** Returns a row's loss, and writes its derivative by each output. */
    static double of(TrainingRow row, float[] outputs, float[] gradient) {
        double loss = 0;
        for (int lead = 0; lead < WEIGHTS.length; lead++) {
            float outcome = row.outcomes()[lead];
            boolean isKnown = !Float.isNaN(outcome);
            for (int level = 0; level < LEVELS.length; level++) {
                int i = lead * LEVELS.length + level;
                double excess = isKnown ? outputs[i] - outcome : 0;
                double slope = isKnown ? row.weight() * WEIGHTS[lead] * ((excess > 0 ? 1 : 0) - LEVELS[level]) : 0;
                gradient[i] = (float) slope;
                loss += slope * excess;
            }
        }
        return loss;
    }

    static double mean(Perceptron perceptron, List<TrainingRow> rows) {
        float[] unused = new float[Outputs.SIZE];
        return rows.stream()
                .mapToDouble(row -> of(row, perceptron.apply(row.inputs()), unused))
                .average()
                .orElseThrow();
    }
}
