package org.epiloom.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;

/**
 * What a job costs on the calling thread, once the JIT has compiled it.
 *
 * @param seconds the median processor time of a call
 * @param bytes the mean memory that a call allocates
 */
record Cost(double seconds, double bytes) {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int SAMPLES = 15;

    /** Runs a job for a while to warm up, and then for about as long again to measure it. */
    static Cost of(Runnable job, Duration warmUp) {
        long calls = 0;
        for (long began = System.nanoTime(); System.nanoTime() - began < warmUp.toNanos(); calls++) {
            job.run();
        }
        long batch = Math.max(1, calls / SAMPLES);
        double[] seconds = new double[SAMPLES];
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        for (int sample = 0; sample < SAMPLES; sample++) {
            long began = THREADS.getCurrentThreadCpuTime();
            for (long call = 0; call < batch; call++) {
                job.run();
            }
            seconds[sample] = (THREADS.getCurrentThreadCpuTime() - began) / 1e9 / batch;
        }
        double bytes = THREADS.getCurrentThreadAllocatedBytes() - allocated;
        Arrays.sort(seconds);
        return new Cost(seconds[SAMPLES / 2], bytes / batch / SAMPLES);
    }
}
