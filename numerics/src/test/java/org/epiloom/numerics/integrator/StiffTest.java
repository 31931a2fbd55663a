package org.epiloom.numerics.integrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Forecast;
import org.junit.jupiter.api.Test;

class StiffTest {
    private static final double PEOPLE = 1e6;

    /** Robertson's reactions, with the values at t = 40 that Hairer and Wanner's test set gives. */
    @Test
    void rosenbrockSolvesRobertsonsProblem() {
        FlowModel.Builder model = FlowModel.compartments("A", "B", "C")
                .flow("slow", "A", "B", "0.04")
                .flow("back", "B", "A", "1e4 * C / N")
                .flow("fast", "B", "C", "3e7 * B / N")
                .rest("A");

        Forecast run = Simulations.run(model, "rosenbrock", PEOPLE, 40);

        assertThat(Simulations.last(run, "A") / PEOPLE).isCloseTo(0.7158271, withinPercentage(1e-3));
        assertThat(Simulations.last(run, "B") / PEOPLE).isCloseTo(9.185535e-6, withinPercentage(1e-2));
    }

    @Test
    void rosenbrockSolvesWhatExhaustsTheDefault() {
        assertThat(Simulations.last(Simulations.run(exchange(1), "rosenbrock", PEOPLE, 30), "A0"))
                .isCloseTo(1000 / 2.0 * Math.exp(-0.05 * 30), withinPercentage(0.01));

        Forecast explicit = Simulations.run(exchange(1), "dormand-prince", PEOPLE, 30);
        assertThat(explicit.status()).isEqualTo(Forecast.Status.FAILED);
        assertThat(String.join(" ", explicit.notes())).contains("steps");
    }

    @Test
    void rosenbrockSolvesALargeModelBlockByBlock() {
        Forecast run = Simulations.run(exchange(40), "rosenbrock", PEOPLE, 30);

        assertThat(Simulations.last(run, "A39")).isCloseTo(1000 / 2.0 * Math.exp(-0.05 * 30), withinPercentage(0.01));
    }

    /** People pass between two compartments so fast that they spend half their time in the one that they can leave. */
    private static FlowModel.Builder exchange(int pairs) {
        FlowModel.Builder model = FlowModel.compartments(IntStream.range(0, 2 * pairs)
                .mapToObj(i -> (i % 2 == 0 ? "A" : "B") + i / 2)
                .toArray(String[]::new));
        for (int i = 0; i < pairs; i++) {
            model.flow("there" + i, "A" + i, "B" + i, "1e7")
                    .flow("back" + i, "B" + i, "A" + i, "1e7")
                    .flow("exit" + i, "B" + i, "", "0.1")
                    .initial("A" + i, "1000");
        }
        return model;
    }
}
