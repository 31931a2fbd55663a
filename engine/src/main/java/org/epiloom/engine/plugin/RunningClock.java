package org.epiloom.engine.plugin;

import java.util.concurrent.TimeUnit;

/**
 * The time for which the program has been able to run. It leaves out the long pauses of a heap that is filling up, so that
 * a time limit does not strike the wrong task then, and those of a laptop's sleep. It allocates nothing.
 */
public final class RunningClock {
    /** How long the watching thread sleeps between ticks. */
    public static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private long lastTick = System.nanoTime();
    private volatile long nanos;

    /** Moves the clock on. Only the watching thread calls this. */
    public void tick() {
        long now = System.nanoTime();
        long elapsed = now - lastTick;
        lastTick = now;
        nanos = nanos() + Math.min(elapsed, 2 * TICK_NANOS);
    }

    public long nanos() {
        return nanos;
    }
}
