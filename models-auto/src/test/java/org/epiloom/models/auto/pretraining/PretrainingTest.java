package org.epiloom.models.auto.pretraining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.epiloom.models.auto.network.Layer;
import org.epiloom.models.auto.network.Outputs;
import org.epiloom.models.auto.network.Perceptron;
import org.epiloom.models.auto.network.QuantileNetwork;
import org.epiloom.models.auto.network.Situation;
import org.epiloom.models.auto.network.WeightsFile;
import org.junit.jupiter.api.Test;

class PretrainingTest {
    /** From a seed that no training uses. */
    private static final List<TrainingRow> UNSEEN = Pretraining.simulate(150, new SplittableRandom(-7));

    @Test
    void everyInputIsFiniteAndVaries() {
        assertThat(Situation.NAMES).doesNotHaveDuplicates();
        for (int i = 0; i < Situation.NAMES.size(); i++) {
            int input = i;
            var values = UNSEEN.stream().mapToDouble(row -> row.inputs()[input]).summaryStatistics();
            assertThat(values.getMin()).as(Situation.NAMES.get(i)).isBetween(-30.0, 30.0);
            assertThat(values.getMax()).as(Situation.NAMES.get(i)).isStrictlyBetween(values.getMin(), 30.0);
        }
    }

    @Test
    void theGradientMatchesFiniteDifferences() {
        SplittableRandom random = new SplittableRandom(2);
        Perceptron perceptron = GradientDescent.untrained(random);
        List<TrainingRow> batch =
                random.ints(9, 0, UNSEEN.size()).mapToObj(UNSEEN::get).toList();
        List<Layer> gradients = new Backpropagation(perceptron, batch.size()).gradients(batch);
        for (int depth = 0; depth < gradients.size(); depth++) {
            Layer layer = perceptron.layers().get(depth);
            for (int trial = 0; trial < 20; trial++) {
                int input = random.nextInt(layer.inputs());
                int output = random.nextInt(layer.outputs());
                float[] weights = trial == 0 ? layer.biases() : layer.weights()[input];
                Layer gradient = gradients.get(depth);
                double exact = (trial == 0 ? gradient.biases() : gradient.weights()[input])[output];
                float saved = weights[output];
                weights[output] = saved + 1e-3f;
                double above = PinballLoss.mean(perceptron, batch);
                weights[output] = saved - 1e-3f;
                double below = PinballLoss.mean(perceptron, batch);
                weights[output] = saved;
                assertThat(batch.size() * (above - below) / 2e-3)
                        .isCloseTo(exact, within(5e-5 + 0.05 * Math.abs(exact)));
            }
        }
    }

    @Test
    void aSmallTrainingLearnsAndTheShippedOneHasLearnedMore() {
        double untrained = PinballLoss.mean(GradientDescent.untrained(new SplittableRandom(0)), UNSEEN);
        double small = PinballLoss.mean(new Pretraining(3, 300, 1, 200).run().get(0), UNSEEN);

        assertThat(small).isLessThan(0.85 * untrained);
        assertThat(QuantileNetwork.shipped().perceptrons())
                .allSatisfy(
                        shipped -> assertThat(PinballLoss.mean(shipped, UNSEEN)).isLessThan(0.95 * small));
    }

    @Test
    void theShippedQuantilesHoldTheirLevelsOnUnseenEpidemics() {
        Perceptron shipped = QuantileNetwork.shipped().perceptrons().get(0);
        int lead = Outputs.LEADS.indexOf(2.0);
        List<TrainingRow> known = UNSEEN.stream()
                .filter(row -> !Float.isNaN(row.outcomes()[lead]))
                .toList();
        List<float[]> outputs =
                known.stream().map(row -> shipped.apply(row.inputs())).toList();
        for (double level : List.of(0.025, 0.5, 0.975)) {
            int output = lead * Outputs.LEVELS.size() + Outputs.LEVELS.indexOf(level);
            double below = IntStream.range(0, known.size())
                    .filter(i -> known.get(i).outcomes()[lead] < outputs.get(i)[output])
                    .count();
            assertThat(below / known.size()).isCloseTo(level, within(level == 0.5 ? 0.05 : 0.015));
        }
    }

    @Test
    void theNumberOfThreadsChangesNoByte() throws IOException {
        assertThat(bytes(trainedOn(3))).isEqualTo(bytes(trainedOn(1)));
    }

    @Test
    void weightsAreReadAsTheyWereWrittenAndOnlyForTheSameInputs() throws IOException {
        Perceptron written = GradientDescent.untrained(new SplittableRandom(1));
        byte[] bytes = bytes(List.of(written));
        float[] inputs = UNSEEN.get(0).inputs();

        assertThat(WeightsFile.read(new ByteArrayInputStream(bytes)).get(0).apply(inputs))
                .isEqualTo(written.apply(inputs));
        bytes[0]++;
        assertThatThrownBy(() -> WeightsFile.read(new ByteArrayInputStream(bytes)))
                .hasMessageContaining("other inputs");
    }

    @Test
    void theShippedWeightsAreUnderTwoMegabytes() throws IOException {
        assertThat(bytes(QuantileNetwork.shipped().perceptrons()).length).isLessThan(2_000_000);
    }

    private static List<Perceptron> trainedOn(int threads) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(new Pretraining(4, 20, 2, 5)::run).join();
        } finally {
            pool.shutdown();
        }
    }

    private static byte[] bytes(List<Perceptron> perceptrons) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WeightsFile.write(perceptrons, out);
        return out.toByteArray();
    }
}
