package org.epiloom.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.codec.Decoder;
import org.epiloom.engine.codec.Encoder;
import org.epiloom.engine.store.TaskCodec;
import org.epiloom.engine.task.Task;
import org.epiloom.engine.task.TaskRunner;
import org.jspecify.annotations.Nullable;

/** The executors' side: each reads the scenario once, and then runs bundles of its tasks. */
final class Executor {
    private static @Nullable Loaded loaded;

    private record Loaded(String parcel, JobBundle.Opened contents) {}

    private Executor() {}

    static byte[] run(String parcel, byte[] bundle) {
        Decoder in = new Decoder(bundle);
        List<Task> tasks = in.list(() -> TaskCodec.read(in));
        List<List<Forecast>> results =
                Collections.synchronizedList(new ArrayList<>(Collections.nCopies(tasks.size(), List.of())));
        runner(parcel).run(tasks, results::set);
        Encoder out = new Encoder();
        results.forEach(out::forecasts);
        return out.bytes();
    }

    private static synchronized TaskRunner runner(String parcel) {
        if (loaded == null || !loaded.parcel().equals(parcel)) {
            release();
            loaded = new Loaded(parcel, JobBundle.open(Path.of(SparkFiles.get(parcel))));
        }
        return loaded.contents().runner();
    }

    /** Ends the scripts' workers. An executor on a cluster needs no call, since they end with its process. */
    static synchronized void release() {
        if (loaded != null) {
            loaded.contents().catalog().endProcesses();
            loaded = null;
        }
    }
}
