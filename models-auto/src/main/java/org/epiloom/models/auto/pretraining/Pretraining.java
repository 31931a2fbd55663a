package org.epiloom.models.auto.pretraining;

import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epiloom.models.auto.network.Perceptron;
import org.epiloom.models.auto.network.WeightsFile;

/**
 * Makes the network's weights from simulations alone. Each epidemic and each perceptron has its own random numbers and
 * runs on one thread, so the number of threads changes nothing.
 *
 * @param batches how many each perceptron is trained on
 */
public record Pretraining(long seed, int epidemics, int perceptrons, int batches) {
    private static final Pretraining SHIPPED = new Pretraining(1, 40_000, 4, 24_000);

    /** Writes the shipped weights to standard output. */
    public static void main(String[] arguments) throws IOException {
        WeightsFile.write(SHIPPED.run(), System.out);
    }

    List<Perceptron> run() {
        SplittableRandom random = new SplittableRandom(seed);
        List<TrainingRow> rows = simulate(epidemics, random.split());
        return streams(perceptrons, random).parallelStream()
                .map(own -> GradientDescent.train(rows, batches, own))
                .toList();
    }

    static List<TrainingRow> simulate(int epidemics, SplittableRandom random) {
        return streams(epidemics, random).parallelStream()
                .flatMap(own -> TrainingRow.simulate(own).stream())
                .toList();
    }

    private static List<SplittableRandom> streams(int number, SplittableRandom random) {
        return Stream.generate(random::split).limit(number).toList();
    }
}
