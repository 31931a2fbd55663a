package org.epiloom.runner.run;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.data.input.FileFaults;
import org.epiloom.data.input.Inputs;
import org.epiloom.report.page.Report;
import org.epiloom.report.results.ResultFiles;

/**
 * The folder of a run's results, held by one run at a time. Files are written aside and moved in when all are whole.
 * All else that a run keeps is under {@code .epiloom}.
 */
final class ResultFolder implements Closeable {
    /** What every run writes. The record comes last, so that it never describes files that are not there yet. */
    static final List<String> FILES = Stream.concat(ResultFiles.NAMES.stream(), Stream.of(Report.FILE, RunRecord.FILE))
            .toList();

    private static final String OWN = ".epiloom";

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
        Ownership.of(folder, replaced(folder, Set.of()), list(folder));
        Path own;
        try {
            own = Files.createDirectories(folder.resolve(OWN)).toRealPath();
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

    /** Refuses a folder in which the results would replace a file that the scenario reads. */
    static void protect(Inputs inputs, Path folder) throws IOException {
        for (String name : replaced(folder, Set.of())) {
            Path result = folder.resolve(name);
            if (Files.exists(result) && inputs.includes(result)) {
                throw new InvalidInputException(
                        Position.of(result.toString()),
                        "the scenario reads this file, and the run would replace it. Choose another folder with --out");
            }
        }
    }

    private static Path list(Path folder) {
        return folder.resolve(OWN).resolve(Ownership.FILE);
    }

    /** Returns the files that a run wrote into its stage, in the order in which they are moved in. */
    static List<String> written(Path stage) {
        return Stream.concat(
                        ResultFiles.OPTIONAL_NAMES.stream().filter(name -> Files.exists(stage.resolve(name))),
                        FILES.stream())
                .toList();
    }

    /** An optional file of an earlier run goes with that run. A user's own file of such a name is in nobody's way. */
    private static List<String> replaced(Path folder, Collection<String> written) throws IOException {
        List<String> earlier = Ownership.names(folder, list(folder));
        return Stream.concat(
                        ResultFiles.OPTIONAL_NAMES.stream()
                                .filter(name -> written.contains(name) || earlier.contains(name)),
                        FILES.stream())
                .toList();
    }

    /** Returns where finished tasks are kept. */
    Path store() {
        return own;
    }

    /** Returns an empty folder to write the results into. */
    Path stage() throws IOException {
        clear("staged");
        return Files.createDirectory(own.resolve("staged"));
    }

    /** Moves the staged files in, or leaves the earlier ones as they were. */
    void publish() throws IOException {
        publish(AtomicReplace.Mover.ATOMIC);
    }

    void publish(AtomicReplace.Mover mover) throws IOException {
        Path staged = own.resolve("staged");
        List<String> written = written(staged);
        List<String> replaced = replaced(folder, written);
        Ownership earlier = Ownership.of(folder, replaced, list(folder));
        for (String name : earlier.unproven()) {
            Files.copy(
                    folder.resolve(name),
                    Files.createDirectories(own.resolve("replaced")).resolve(name),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        // The list covers both sets, so that it is true wherever the swap stops.
        Set<String> lines = new LinkedHashSet<>(earlier.lines());
        List<String> fresh = new ArrayList<>();
        for (String name : written) {
            force(staged.resolve(name));
            fresh.add(Ownership.line(staged.resolve(name)));
        }
        lines.addAll(fresh);
        keepList(lines, staged);
        new AtomicReplace(mover)
                .replace(replaced, written, staged, folder, Files.createDirectories(own.resolve("earlier")));
        keepList(fresh, staged);
        clear("earlier");
    }

    private void keepList(Collection<String> lines, Path staged) throws IOException {
        Path list = Files.write(staged.resolve(Ownership.FILE), lines);
        force(list);
        Files.move(list, own.resolve(Ownership.FILE), StandardCopyOption.ATOMIC_MOVE);
    }

    private static void force(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
    }

    private void clear(String name) throws IOException {
        if (Files.exists(own.resolve(name))) {
            MoreFiles.deleteRecursively(own.resolve(name), RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            clear("staged");
        } finally {
            HELD.remove(own);
        }
    }
}
