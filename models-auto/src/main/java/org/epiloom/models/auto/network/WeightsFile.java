package org.epiloom.models.auto.network;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The stored form of trained perceptrons, in big-endian numbers of 4 bytes: a hash of what the inputs and outputs mean,
 * the number of perceptrons, and for each the number of its layers. A layer is its numbers of inputs and outputs, its
 * weights input by input, and its biases.
 */
public final class WeightsFile {
    private WeightsFile() {}

    public static void write(List<Perceptron> perceptrons, OutputStream stream) throws IOException {
        DataOutputStream out = new DataOutputStream(stream);
        out.writeInt(meaning());
        out.writeInt(perceptrons.size());
        for (Perceptron perceptron : perceptrons) {
            out.writeInt(perceptron.layers().size());
            for (Layer layer : perceptron.layers()) {
                out.writeInt(layer.inputs());
                out.writeInt(layer.outputs());
                for (float[] row : layer.weights()) {
                    write(row, out);
                }
                write(layer.biases(), out);
            }
        }
        out.flush();
    }

    public static List<Perceptron> read(InputStream stream) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(stream.readAllBytes());
        if (in.getInt() != meaning()) {
            throw new IOException("the weights were trained for other inputs or outputs: run models-auto/train");
        }
        List<Perceptron> perceptrons = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            List<Layer> layers = new ArrayList<>();
            for (int depth = in.getInt(); depth > 0; depth--) {
                Layer layer = new Layer(in.getInt(), in.getInt());
                for (float[] row : layer.weights()) {
                    read(in, row);
                }
                read(in, layer.biases());
                layers.add(layer);
            }
            perceptrons.add(new Perceptron(layers));
        }
        return perceptrons;
    }

    private static int meaning() {
        return List.of(Situation.NAMES, Outputs.LEADS, Outputs.LEVELS).hashCode();
    }

    private static void write(float[] values, DataOutputStream out) throws IOException {
        for (float value : values) {
            out.writeFloat(value);
        }
    }

    private static void read(ByteBuffer in, float[] values) {
        in.asFloatBuffer().get(values);
        in.position(in.position() + Float.BYTES * values.length);
    }
}
