package org.epiloom.models.auto.network;

/**
 * A dense layer of a perceptron.
 *
 * @param weights as {@code [input][output]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and changed in place by training.
public record Layer(float[][] weights, float[] biases) {
    public Layer(int inputs, int outputs) {
        this(new float[inputs][outputs], new float[outputs]);
    }

    public int inputs() {
        return weights.length;
    }

    public int outputs() {
        return biases.length;
    }

    /** Writes the outputs. Those of a hidden layer are rectified: below 0 they become 0. */
    public void apply(float[] in, float[] out, boolean isHidden) {
        System.arraycopy(biases, 0, out, 0, out.length);
        addProduct(in, weights, out);
        if (isHidden) {
            for (int j = 0; j < out.length; j++) {
                out[j] = Math.max(0, out[j]);
            }
        }
    }

    /**
     * Adds a vector times a matrix to a sum. Training spends its time here. The inner loop is one that the JIT
     * vectorises, and rows whose factor is 0, as most are after a hidden layer, are left out.
     */
    public static void addProduct(float[] factors, float[][] rows, float[] sum) {
        int[] used = new int[factors.length + 1];
        int count = 0;
        for (int i = 0; i < factors.length; i++) {
            used[count] = i;
            // 1 unless the factor is 0, without a branch that the processor could not predict.
            count += -(Float.floatToRawIntBits(factors[i]) & Integer.MAX_VALUE) >>> 31;
        }
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            addFour(factors, rows, used, k, sum);
        }
        for (; k < count; k++) {
            float factor = factors[used[k]];
            float[] row = rows[used[k]];
            for (int j = 0; j < sum.length; j++) {
                sum[j] += factor * row[j];
            }
        }
    }

    private static void addFour(float[] factors, float[][] rows, int[] used, int k, float[] sum) {
        float a = factors[used[k]];
        float b = factors[used[k + 1]];
        float c = factors[used[k + 2]];
        float d = factors[used[k + 3]];
        float[] first = rows[used[k]];
        float[] second = rows[used[k + 1]];
        float[] third = rows[used[k + 2]];
        float[] fourth = rows[used[k + 3]];
        for (int j = 0; j < sum.length; j++) {
            sum[j] += (a * first[j] + b * second[j]) + (c * third[j] + d * fourth[j]);
        }
    }
}
