package org.epiloom.scripts.worker;

import java.io.IOException;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One model's workers. A call borrows an idle one, or else starts one, so there are never more than calls at once. */
public final class WorkerPool {
    private final Launch launch;
    private final Consumer<String> printed;
    private final Deque<WorkerProcess> idle = new ConcurrentLinkedDeque<>();
    private final Set<WorkerProcess> all = ConcurrentHashMap.newKeySet();
    private @Nullable Thread shutdownHook;
    private volatile boolean exiting;

    public WorkerPool(Launch launch, Consumer<String> printed) {
        this.launch = launch;
        this.printed = printed;
    }

    /** Returns a worker's reply. A worker that gives none, as when the thread is interrupted, is ended. */
    public List<Frame> call(List<Frame> request) throws WorkerException {
        WorkerProcess worker = borrow();
        boolean sound = false;
        try {
            List<Frame> reply = worker.call(request);
            sound = true;
            return reply;
        } finally {
            giveBack(worker, sound);
        }
    }

    /** Has a worker load the model, unless one has, and throws its error if it cannot. */
    public void preload() throws WorkerException {
        giveBack(borrow(), true);
    }

    private WorkerProcess borrow() throws WorkerException {
        for (WorkerProcess waiting = idle.poll(); waiting != null; waiting = idle.poll()) {
            if (waiting.isAlive()) {
                return waiting;
            }
            discard(waiting);
        }
        WorkerProcess worker = start();
        try {
            worker.awaitLoading();
            return worker;
        } catch (WorkerException | RuntimeException failed) {
            giveBack(worker, false);
            throw failed;
        }
    }

    private WorkerProcess start() throws WorkerException {
        try {
            WorkerProcess worker = startUnlessExiting();
            while (worker == null) {
                LockSupport.park(this);
            }
            return worker;
        } catch (IOException refused) {
            throw new WorkerException("its process could not be started: " + refused.getMessage(), refused);
        }
    }

    private synchronized @Nullable WorkerProcess startUnlessExiting() throws IOException, WorkerException {
        if (exiting) {
            return null;
        }
        if (shutdownHook == null) {
            Thread hook = new Thread(this::exit, "epiloom-end-workers");
            Runtime.getRuntime().addShutdownHook(hook);
            shutdownHook = hook;
        }
        WorkerProcess worker = WorkerProcess.start(launch, printed);
        all.add(worker);
        return worker;
    }

    private void giveBack(WorkerProcess worker, boolean sound) {
        if (sound) {
            idle.push(worker);
            return;
        }
        discard(worker);
        // Ctrl-C is no fault of the model's, and the run must not go on to record one while Java exits.
        while (exiting) {
            LockSupport.park(this);
        }
    }

    private void discard(WorkerProcess worker) {
        worker.end(false);
        all.remove(worker);
    }

    private synchronized void exit() {
        exiting = true;
        endEach();
    }

    /** Ends every worker, busy or not. A later call starts a new one. */
    public synchronized void endAll() {
        endEach();
        try {
            if (shutdownHook != null) {
                Runtime.getRuntime().removeShutdownHook(shutdownHook);
                shutdownHook = null;
            }
        } catch (IllegalStateException alreadyExiting) {
            exiting = true;
        }
    }

    private void endEach() {
        all.forEach(worker -> worker.end(idle.remove(worker)));
        all.clear();
    }
}
