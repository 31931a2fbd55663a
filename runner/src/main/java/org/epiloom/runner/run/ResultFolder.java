package org.epiloom.runner.run;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.runner.input.FileFaults;
import org.epiloom.runner.report.Report;
import org.epiloom.runner.results.ResultFiles;

/**
 * The folder of a run's results, held by one run at a time. Files are written aside and moved in when all are whole.
 * All else that a run keeps is under {@code .epiloom}.
 */
final class ResultFolder implements Closeable {
    /** What a run writes. The record comes last, so that it never describes files that are not there yet. */
    static final List<String> FILES = Stream.concat(ResultFiles.NAMES.stream(), Stream.of(Report.FILE, RunRecord.FILE))
            .toList();

    /** Closing any channel on a file drops the process's lock on it, so a second run here must not even open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path own;
    private final FileChannel lock;

    private ResultFolder(Path folder, Path own, FileChannel lock) {
        this.folder = folder;
        this.own = own;
        this.lock = lock;
    }

    /** Takes the folder, or throws {@link InvalidInputException} if it is in use or has someone else's files in the way. */
    static ResultFolder take(Path folder) throws IOException {
        refuseStrangers(folder);
        Path own;
        try {
            own = Files.createDirectories(folder.resolve(".epiloom")).toRealPath();
        } catch (IOException refused) {
            throw new InvalidInputException(
                    Position.of(folder.toString()),
                    "the results cannot be written here: " + FileFaults.explain(refused));
        }
        if (!HELD.add(own)) {
            throw inUse(folder);
        }
        try {
            FileChannel lock =
                    FileChannel.open(own.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw inUse(folder);
            }
            return new ResultFolder(folder, own, lock);
        } catch (IOException | InvalidInputException failed) {
            HELD.remove(own);
            throw failed;
        }
    }

    private static InvalidInputException inUse(Path folder) {
        return new InvalidInputException(
                Position.of(folder.toString()),
                "another run is using this folder. Wait for it, or choose another with --out");
    }

    private static void refuseStrangers(Path folder) throws IOException {
        Path list = folder.resolve(".epiloom").resolve("written");
        List<String> ours = Files.exists(list) ? Files.readAllLines(list) : RunRecord.files(folder);
        for (String name : FILES) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS) && !ours.contains(name)) {
                throw new InvalidInputException(
                        Position.of(folder.resolve(name).toString()),
                        "Epiloom did not write this file, and will not replace it. Move it, or choose another folder with --out");
            }
        }
    }

    /** Returns where finished tasks are kept. */
    Path store() {
        return own;
    }

    /** Returns an empty folder to write the results into. */
    Path stage() throws IOException {
        clearStage();
        return Files.createDirectory(own.resolve("staged"));
    }

    /** Moves the staged files in. */
    void publish() throws IOException {
        Path staged = own.resolve("staged");
        refuseStrangers(folder);
        Files.write(staged.resolve("written"), FILES);
        for (String name : Stream.concat(FILES.stream(), Stream.of("written")).toList()) {
            try (FileChannel file = FileChannel.open(staged.resolve(name), StandardOpenOption.WRITE)) {
                file.force(false);
            }
        }
        Files.move(staged.resolve("written"), own.resolve("written"), StandardCopyOption.ATOMIC_MOVE);
        for (String name : FILES) {
            Files.move(staged.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private void clearStage() throws IOException {
        if (Files.exists(own.resolve("staged"))) {
            MoreFiles.deleteRecursively(own.resolve("staged"), RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            clearStage();
        } finally {
            HELD.remove(own);
        }
    }
}
