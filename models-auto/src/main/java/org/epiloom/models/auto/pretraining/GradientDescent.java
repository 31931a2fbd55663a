package org.epiloom.models.auto.pretraining;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epiloom.models.auto.network.Layer;
import org.epiloom.models.auto.network.Outputs;
import org.epiloom.models.auto.network.Perceptron;
import org.epiloom.models.auto.network.Situation;

/**
 * Trains one perceptron, on one thread. The JVM's libraries for this need native code that they download, or are under
 * the GPL.
 */
final class GradientDescent {
    private static final List<Integer> HIDDEN_UNITS = List.of(192, 128, 128);
    private static final int BATCH = 256;
    private static final double PEAK_RATE = 0.002;
    private static final float DECAY = 0.03f;

    /** The learning rate rises over this share of the batches, and then falls evenly to 0. */
    private static final double WARM_UP = 0.02;

    private GradientDescent() {}

    static Perceptron train(List<TrainingRow> rows, int batches, SplittableRandom random) {
        Perceptron perceptron = untrained(random);
        List<AdamW> optimisers = new ArrayList<>();
        for (Layer layer : perceptron.layers()) {
            Stream.of(layer.weights()).forEach(weights -> optimisers.add(new AdamW(weights, DECAY)));
            optimisers.add(new AdamW(layer.biases(), 0));
        }
        Backpropagation backpropagation = new Backpropagation(perceptron, BATCH);
        for (int batch = 0; batch < batches; batch++) {
            double done = (batch + 0.5) / batches;
            float rate = (float) (PEAK_RATE * Math.min(done / WARM_UP, 1 - done));
            List<TrainingRow> drawn =
                    random.ints(BATCH, 0, rows.size()).mapToObj(rows::get).toList();
            int next = 0;
            for (Layer gradient : backpropagation.gradients(drawn)) {
                for (float[] weights : gradient.weights()) {
                    optimisers.get(next++).step(weights, rate);
                }
                optimisers.get(next++).step(gradient.biases(), rate);
            }
        }
        return perceptron;
    }

    /** Returns a perceptron that forecasts about no change, with a normal spread, whatever it is shown. */
    static Perceptron untrained(SplittableRandom random) {
        List<Layer> layers = new ArrayList<>();
        int inputs = Situation.NAMES.size();
        for (int units : HIDDEN_UNITS) {
            layers.add(drawn(inputs, units, 1, random));
            inputs = units;
        }
        Layer last = drawn(inputs, Outputs.SIZE, 0.1, random);
        for (int i = 0; i < Outputs.SIZE; i++) {
            last.biases()[i] = (float) (0.6 * Outputs.probit(Outputs.LEVELS.get(i % Outputs.LEVELS.size())));
        }
        layers.add(last);
        return new Perceptron(layers);
    }

    private static Layer drawn(int inputs, int outputs, double gain, SplittableRandom random) {
        Layer layer = new Layer(inputs, outputs);
        for (float[] weights : layer.weights()) {
            for (int i = 0; i < outputs; i++) {
                weights[i] = (float) (gain * random.nextGaussian() / Math.sqrt(inputs));
            }
        }
        return layer;
    }
}
