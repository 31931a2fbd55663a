package org.epiloom.engine.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private static final Prediction ANY = Prediction.of(1, 2);

    private final CountDownLatch never = new CountDownLatch(1);
    private final Watchdog watchdog = Watchdog.of(Duration.ofSeconds(1));

    @AfterEach
    void release() {
        never.countDown();
    }

    @Test
    void aMetricThatIgnoresInterruptionIsLeftBehindAndNotCalledAgain() {
        AtomicInteger calls = new AtomicInteger();
        Metric stuck = WatchedMetric.of(
                prediction -> {
                    calls.incrementAndGet();
                    Uninterruptibles.awaitUninterruptibly(never);
                    return 0;
                },
                watchdog);

        for (int i = 0; i < 3; i++) {
            assertThatThrownBy(() -> stuck.score(ANY)).hasMessageStartingWith("it did not return within 1 s");
        }
        assertThat(calls).hasValue(1);
        assertThat(stuck.basis()).isEqualTo(Metric.Basis.OWN);
        assertThat(WatchedMetric.of(Prediction::point, watchdog).score(ANY)).isEqualTo(2);
    }

    @Test
    void manyQuickCallsInOneGoMayTakeLongerThanTheLimit() {
        Metric slow = WatchedMetric.of(
                prediction -> {
                    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
                    return 1;
                },
                watchdog);

        assertThat(WatchedMetric.inOneGo(slow, () -> IntStream.range(0, 13)
                        .mapToDouble(i -> slow.score(ANY))
                        .sum()))
                .isEqualTo(13);
    }

    @Test
    void anErrorInAMetricBecomesAnException() {
        Metric endless = new Metric() {
            @Override
            public double score(Prediction prediction) {
                return 1 + score(prediction);
            }
        };

        assertThatThrownBy(() -> WatchedMetric.of(endless, Watchdog.of(Watchdog.USUAL_LIMIT))
                        .score(ANY))
                .isInstanceOf(RuntimeException.class)
                .hasMessageStartingWith("StackOverflowError (WatchdogTest.java:");
    }

    @Test
    void readingATableDoesNotCountAgainstThePlugin() {
        assertThat(watchdog.call(
                        "it",
                        () -> watchdog.untimed(() -> {
                            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(1300));
                            return "read";
                        })))
                .isEqualTo("read");
    }
}
