package org.epiloom.scripts.worker;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.Channel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One running worker. It answers over a loopback socket, since R cannot keep what a compiled library prints out of its
 * standard output. One thread at a time talks to it, and any may end it.
 */
final class WorkerProcess {
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final Process process;
    private final ServerSocketChannel server;
    private final String token;
    private final Path scratch;
    private final Thread relay;
    private volatile @Nullable SocketChannel socket;
    private @Nullable MessageChannel messages;
    private boolean ended;

    private WorkerProcess(Process process, ServerSocketChannel server, String token, Path scratch, Thread relay) {
        this.process = process;
        this.server = server;
        this.token = token;
        this.scratch = scratch;
        this.relay = relay;
    }

    /** Starts a worker, and does not wait for it. */
    @SuppressWarnings("FutureReturnValueIgnored") // Hanging up cannot fail.
    static WorkerProcess start(Launch launch, Consumer<String> printed) throws IOException, WorkerException {
        Path scratch = Files.createTempDirectory("epiloom-worker-");
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.INET);
        try {
            server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
            String token = UUID.randomUUID().toString();
            ProcessBuilder command = launch.prepare(scratch).redirectErrorStream(true);
            command.environment()
                    .put("EPILOOM_PORT", String.valueOf(server.socket().getLocalPort()));
            command.environment().put("EPILOOM_TOKEN", token);
            Process process = command.start();
            Thread relay = new Thread(new OutputRelay(process.getInputStream(), printed), "epiloom-worker-output");
            relay.setDaemon(true);
            relay.start();
            WorkerProcess worker = new WorkerProcess(process, server, token, scratch, relay);
            // A child of the worker may hold the socket open after the worker has died.
            process.toHandle().onExit().thenRun(worker::hangUp);
            return worker;
        } catch (IOException | WorkerException | RuntimeException failed) {
            close(server);
            delete(scratch);
            throw failed;
        }
    }

    /** Waits until the model has loaded, and throws its error if it could not. */
    void awaitLoading() throws WorkerException {
        try {
            while (messages == null) {
                messages = accept();
            }
            server.close();
            for (Frame frame : messages.receive()) {
                if (frame.key().equals("error")) {
                    throw new WorkerException(frame.words().get(frame.words().size() - 1));
                }
            }
        } catch (IOException broken) {
            throw explained(broken, "before the model had loaded");
        }
    }

    /** Any program on this machine can connect, but only the worker knows the token. */
    private @Nullable MessageChannel accept() throws IOException {
        SocketChannel caller = server.accept();
        socket = caller;
        caller.setOption(StandardSocketOptions.TCP_NODELAY, true);
        MessageChannel channel = new MessageChannel(caller);
        try {
            if (MessageDigest.isEqual(channel.read(token.length()).array(), token.getBytes(StandardCharsets.UTF_8))) {
                return channel;
            }
        } catch (EOFException stranger) {
            // It hung up without a word, as a scanner of ports does.
        }
        caller.close();
        return null;
    }

    List<Frame> call(List<Frame> request) throws WorkerException {
        MessageChannel channel = Objects.requireNonNull(messages);
        try {
            channel.send(request);
            return channel.receive();
        } catch (IOException broken) {
            throw explained(broken, "during this fit");
        }
    }

    boolean isAlive() {
        return process.isAlive();
    }

    private WorkerException explained(IOException broken, String when) {
        if (broken instanceof ProtocolException) {
            return new WorkerException("its process broke the protocol: " + broken.getMessage(), broken);
        }
        return new WorkerException(
                !Thread.currentThread().isInterrupted() && exits()
                        ? "its process ended with status " + process.exitValue() + " " + when
                        : "its process stopped answering " + when,
                broken);
    }

    /** Ends the process and its descendants. One that is idle first gets a moment to end by itself. */
    synchronized void end(boolean idle) {
        if (ended) {
            return;
        }
        ended = true;
        List<ProcessHandle> descendants = process.descendants().toList();
        hangUp();
        if (!idle || !exits()) {
            // Unlike the process itself, its handle leaves what it printed to be read.
            process.toHandle().destroyForcibly();
        }
        descendants.forEach(ProcessHandle::destroyForcibly);
        close(process.getOutputStream());
        exits();
        Uninterruptibles.joinUninterruptibly(relay, GRACE);
        delete(scratch);
    }

    private boolean exits() {
        boolean interrupted = Thread.interrupted();
        try {
            return process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException again) {
            interrupted = true;
            return false;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void hangUp() {
        close(server);
        Channel open = socket;
        if (open != null) {
            close(open);
        }
    }

    private static void close(Closeable resource) {
        try {
            resource.close();
        } catch (IOException ignored) {
            // Nothing was waiting to be written.
        }
    }

    private static void delete(Path scratch) {
        try {
            MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
        } catch (IOException ignored) {
            // A temporary folder that stays behind is no reason to fail a fit.
        }
    }
}
