package org.epiloom.models.auto.learning;

import java.util.function.ToDoubleFunction;

/** One stage of a forecast. It learns what the stages before it got wrong. */
@FunctionalInterface
interface BaseLearner {
    /** Prepares for a lesson, from which it will then learn several times. */
    Learner prepare(TrainingSet experience, HorizonTrainingSet lesson);

    @FunctionalInterface
    interface Learner {
        /** Returns a correction as a function of the inputs. An example of weight 0 plays no part. */
        ToDoubleFunction<double[]> learn(double[] errors, double[] weights);
    }
}
