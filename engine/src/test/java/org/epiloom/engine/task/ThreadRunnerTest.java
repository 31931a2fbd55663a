package org.epiloom.engine.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epiloom.api.model.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ThreadRunnerTest {
    private static final String OK = "ok";

    private static List<Task> tasks(String... models) {
        return Stream.of(models)
                .map(model ->
                        new Task(Task.Stage.FIT, model, LocalDate.EPOCH, List.of("a"), false, ForecastArchive.EMPTY))
                .toList();
    }

    private static ThreadRunner runner(int threads, int seconds, Consumer<String> fit) {
        return new ThreadRunner(
                task -> {
                    fit.accept(task.model());
                    return List.of(Forecast.of("a").points(1).build());
                },
                threads,
                Duration.ofSeconds(seconds));
    }

    /** Returns "ok" or the cause of failure for each task, of which none may be delivered twice. */
    private static List<String> outcomes(ThreadRunner runner, String... models) {
        Map<Integer, String> outcomes = new ConcurrentSkipListMap<>();
        runner.run(tasks(models), (index, result) -> assertThat(outcomes.put(
                        index,
                        result.get(0).isMade()
                                ? OK
                                : String.join("; ", result.get(0).notes())))
                .isNull());
        assertThat(outcomes).hasSize(models.length);
        return List.copyOf(outcomes.values());
    }

    @Test
    void aTaskThatMetAnothersFullHeapIsRunAgain() {
        CountDownLatch hogging = new CountDownLatch(1);
        CountDownLatch struck = new CountDownLatch(1);
        List<String> outcomes = outcomes(
                runner(2, 50, model -> {
                    if (model.equals("hog")) {
                        hogging.countDown();
                        Uninterruptibles.awaitUninterruptibly(struck);
                        throw new OutOfMemoryError();
                    }
                    Uninterruptibles.awaitUninterruptibly(hogging);
                    if (struck.getCount() > 0) {
                        struck.countDown();
                        throw new OutOfMemoryError();
                    }
                }),
                "hog",
                "sound",
                "sound",
                "hog",
                "sound");

        assertThat(outcomes)
                .map(outcome -> outcome.replaceFirst("it ran out of memory.*", "full"))
                .containsExactly("full", OK, OK, "full", OK);
    }

    @Test
    void aModelThatAlwaysFillsTheHeapIsGivenUpOn() {
        AtomicInteger starts = new AtomicInteger();
        List<String> outcomes = outcomes(
                runner(1, 50, model -> {
                    starts.incrementAndGet();
                    throw new OutOfMemoryError();
                }),
                Stream.generate(() -> "hog").limit(50).toArray(String[]::new));

        assertThat(starts).hasValueLessThan(10);
        assertThat(outcomes).allMatch(outcome -> outcome.contains("ran out of memory"));
    }

    @Test
    void aResultThatCouldNotBeDeliveredIsMadeAgain() {
        AtomicBoolean full = new AtomicBoolean(true);
        AtomicInteger delivered = new AtomicInteger();
        runner(2, 50, model -> {}).run(tasks("one", "two", "three"), (index, result) -> {
            if (full.getAndSet(false)) {
                throw new OutOfMemoryError();
            }
            delivered.addAndGet(result.get(0).isMade() ? 1 : 100);
        });

        assertThat(delivered).hasValue(3);
    }

    @Test
    void aTaskThatIgnoresTheLimitLosesItsThreadAndNothingElse() {
        CountDownLatch never = new CountDownLatch(1);
        List<String> outcomes = outcomes(
                runner(1, 1, model -> {
                    if (model.equals("stuck")) {
                        Uninterruptibles.awaitUninterruptibly(never);
                    }
                }),
                "stuck",
                "sound");
        never.countDown();

        assertThat(outcomes.get(0)).contains("time limit of 1 s");
        assertThat(outcomes.get(1)).isEqualTo(OK);
    }

    @Test
    void anyOtherErrorFailsOnlyItsTask() {
        List<String> outcomes = outcomes(
                runner(1, 50, model -> {
                    if (model.equals("odd")) {
                        throw new InternalError("not written yet");
                    }
                }),
                "odd",
                "sound");

        assertThat(outcomes.get(0)).contains("not written yet");
        assertThat(outcomes.get(1)).isEqualTo(OK);
    }

    @Test
    void aFullDiskStopsTheRun() {
        assertThatThrownBy(() -> runner(2, 50, model -> {}).run(tasks("one", "two"), (index, result) -> {
                    throw new UncheckedIOException(new IOException("No space left on device"));
                }))
                .isInstanceOf(UncheckedIOException.class);
    }
}
