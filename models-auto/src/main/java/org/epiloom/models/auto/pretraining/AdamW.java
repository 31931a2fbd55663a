package org.epiloom.models.auto.pretraining;

/** Adam with decoupled weight decay (Loshchilov and Hutter 2019), for one array of weights. */
final class AdamW {
    private static final float MEAN_MEMORY = 0.9f;
    private static final float SQUARE_MEMORY = 0.99f;
    private static final float EPSILON = 1e-8f;

    private final float[] weights;
    private final float decay;
    private final float[] means;
    private final float[] squares;
    private float meanBias = 1;
    private float squareBias = 1;

    AdamW(float[] weights, float decay) {
        this.weights = weights;
        this.decay = decay;
        means = new float[weights.length];
        squares = new float[weights.length];
    }

    void step(float[] gradient, float rate) {
        meanBias *= MEAN_MEMORY;
        squareBias *= SQUARE_MEMORY;
        float length = rate * (float) Math.sqrt(1 - squareBias) / (1 - meanBias);
        float kept = 1 - rate * decay;
        // Each loop is kept small enough for the JIT to vectorise.
        for (int i = 0; i < weights.length; i++) {
            means[i] += (1 - MEAN_MEMORY) * (gradient[i] - means[i]);
        }
        for (int i = 0; i < weights.length; i++) {
            squares[i] += (1 - SQUARE_MEMORY) * (gradient[i] * gradient[i] - squares[i]);
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] = kept * weights[i] - length * means[i] / ((float) Math.sqrt(squares[i]) + EPSILON);
        }
    }
}
