package org.epiloom.models.auto.pretraining;

import java.util.Arrays;
import java.util.List;
import org.epiloom.models.auto.network.Layer;
import org.epiloom.models.auto.network.Perceptron;

/** The gradient of the loss of a batch of rows by a perceptron's weights. It reuses its arrays from batch to batch. */
final class Backpropagation {
    private final List<Layer> layers;
    private final List<Layer> gradients;
    /** As {@code [layer][row][unit]}: what goes into each layer, and last the outputs. */
    private final float[][][] values;
    /** The loss's derivatives by each layer's outputs, before they are rectified. */
    private final float[][][] errors;

    private final float[][][] inputsByUnit;
    private final float[][][] weightsByOutput;
    private final float[] ones;

    Backpropagation(Perceptron perceptron, int rows) {
        layers = perceptron.layers();
        gradients = layers.stream()
                .map(layer -> new Layer(layer.inputs(), layer.outputs()))
                .toList();
        values = new float[layers.size() + 1][rows][];
        errors = new float[layers.size()][][];
        inputsByUnit = new float[layers.size()][][];
        weightsByOutput = new float[layers.size()][][];
        for (int i = 0; i < layers.size(); i++) {
            Layer layer = layers.get(i);
            values[i + 1] = new float[rows][layer.outputs()];
            errors[i] = new float[rows][layer.outputs()];
            inputsByUnit[i] = new float[layer.inputs()][rows];
            weightsByOutput[i] = new float[layer.outputs()][layer.inputs()];
        }
        ones = new float[rows];
        Arrays.fill(ones, 1);
    }

    /** Returns the derivatives of the summed loss, laid out like the layers. They hold until the next call. */
    List<Layer> gradients(List<TrainingRow> batch) {
        int last = layers.size() - 1;
        Arrays.setAll(values[0], row -> batch.get(row).inputs());
        for (int i = 0; i <= last; i++) {
            for (int row = 0; row < batch.size(); row++) {
                layers.get(i).apply(values[i][row], values[i + 1][row], i < last);
            }
        }
        for (int row = 0; row < batch.size(); row++) {
            PinballLoss.of(batch.get(row), values[last + 1][row], errors[last][row]);
        }
        for (int i = last; i >= 0; i--) {
            transpose(values[i], inputsByUnit[i]);
            for (int unit = 0; unit < inputsByUnit[i].length; unit++) {
                multiply(inputsByUnit[i][unit], errors[i], gradients.get(i).weights()[unit]);
            }
            multiply(ones, errors[i], gradients.get(i).biases());
            if (i > 0) {
                passBack(i);
            }
        }
        return gradients;
    }

    private void passBack(int layer) {
        transpose(layers.get(layer).weights(), weightsByOutput[layer]);
        for (int row = 0; row < ones.length; row++) {
            float[] earlier = errors[layer - 1][row];
            multiply(errors[layer][row], weightsByOutput[layer], earlier);
            float[] rectified = values[layer][row];
            for (int unit = 0; unit < earlier.length; unit++) {
                // 1 where the unit was above 0, and otherwise 0, without a branch.
                earlier[unit] *= Math.min(1, rectified[unit] * Float.MAX_VALUE);
            }
        }
    }

    private static void multiply(float[] vector, float[][] matrix, float[] product) {
        Arrays.fill(product, 0);
        Layer.addProduct(vector, matrix, product);
    }

    private static void transpose(float[][] from, float[][] to) {
        for (int i = 0; i < from.length; i++) {
            float[] row = from[i];
            for (int j = 0; j < row.length; j++) {
                to[j][i] = row[j];
            }
        }
    }
}
