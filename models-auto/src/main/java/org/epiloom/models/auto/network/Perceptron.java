package org.epiloom.models.auto.network;

import java.util.List;

/** A multilayer perceptron with rectified hidden layers. */
public record Perceptron(List<Layer> layers) {
    public float[] apply(float[] inputs) {
        float[] values = inputs;
        for (int i = 0; i < layers.size(); i++) {
            float[] next = new float[layers.get(i).outputs()];
            layers.get(i).apply(values, next, i < layers.size() - 1);
            values = next;
        }
        return values;
    }
}
