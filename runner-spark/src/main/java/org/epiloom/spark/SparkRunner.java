package org.epiloom.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.epiloom.engine.codec.Decoder;
import org.epiloom.engine.codec.Encoder;
import org.epiloom.engine.store.TaskCodec;
import org.epiloom.engine.task.Task;
import org.epiloom.engine.task.TaskRunner;
import org.epiloom.runner.run.ClusterException;
import scala.Function1;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** Deals tasks out in bundles, and hands on each bundle's results as it comes back. Spark repeats a bundle that is lost. */
final class SparkRunner implements TaskRunner {
    /** A bundle of so many fits takes a second or so: long beside Spark's overhead, and little to lose. */
    private static final int LARGEST_BUNDLE = 250;

    private static final int BUNDLES_A_CORE = 4;

    private final JavaSparkContext spark;
    private final Path parcel;

    SparkRunner(JavaSparkContext spark, Path parcel) {
        this.spark = spark;
        this.parcel = parcel;
        spark.sc().addArchive(parcel.toUri().toString());
    }

    @Override
    public int batch() {
        return Math.max(TaskRunner.super.batch(), 2 * LARGEST_BUNDLE * spark.defaultParallelism());
    }

    @Override
    public void run(List<Task> tasks, Receiver receiver) {
        int count = Math.min(
                tasks.size(), Math.max(BUNDLES_A_CORE * spark.defaultParallelism(), tasks.size() / LARGEST_BUNDLE));
        List<byte[]> bundles = new ArrayList<>();
        for (int bundle = 0; bundle < count; bundle++) {
            // Neighbouring tasks cost about the same, so dealing them round evens the bundles out.
            Encoder out = new Encoder();
            bundles.add(out.each(
                            IntStream.iterate(bundle, i -> i < tasks.size(), i -> i + count)
                                    .mapToObj(tasks::get)
                                    .toList(),
                            task -> TaskCodec.write(task, out))
                    .bytes());
        }
        try {
            submit(spark.parallelize(bundles, count), (bundle, bytes) -> {
                Decoder results = new Decoder(bytes);
                for (int i = bundle; i < tasks.size(); i += count) {
                    receiver.finished(i, results.forecasts());
                }
            });
        } catch (SparkException failed) {
            if (failed.getCause() instanceof UncheckedIOException unwritable) {
                throw unwritable;
            }
            throw new ClusterException(
                    "Spark gave up: "
                            + String.valueOf(failed.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse(""),
                    failed);
        }
    }

    /** Java's view of Spark has no way to take each partition's result as it arrives. */
    private void submit(JavaRDD<byte[]> bundles, BiConsumer<Integer, byte[]> receiver) throws SparkException {
        spark.sc()
                .runJob(
                        bundles.rdd(),
                        new Work(String.valueOf(parcel.getFileName())),
                        (partition, results) -> {
                            receiver.accept((Integer) partition, results);
                            return BoxedUnit.UNIT;
                        },
                        ClassTag.apply(byte[].class));
    }

    @Override
    public void close() throws IOException {
        spark.close();
        Executor.release();
        Files.deleteIfExists(parcel);
    }

    /** What Spark sends to its executors. */
    private record Work(String parcel) implements Function1<scala.collection.Iterator<byte[]>, byte[]>, Serializable {
        @Override
        public byte[] apply(scala.collection.Iterator<byte[]> partition) {
            return Executor.run(parcel, partition.next());
        }
    }
}
