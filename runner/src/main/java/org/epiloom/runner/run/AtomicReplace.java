package org.epiloom.runner.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.epiloom.data.input.FileFaults;

/** Replaces a set of files with another: all of them, or none. */
final class AtomicReplace {
    private final Mover mover;
    private final Deque<Move> made = new ArrayDeque<>();

    /** Renames a file. Windows refuses to while a spreadsheet has it open. */
    interface Mover {
        Mover ATOMIC = (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);

        void move(Path from, Path to) throws IOException;
    }

    private record Move(Path from, Path to) {}

    AtomicReplace(Mover mover) {
        this.mover = mover;
    }

    /**
     * Moves the old files aside, last name first, before any new one comes in. Even a process that is killed therefore
     * leaves no mixture, and the last name stands only in a whole set.
     */
    void replace(List<String> names, List<String> fresh, Path staged, Path folder, Path aside) throws IOException {
        try {
            for (int i = names.size() - 1; i >= 0; i--) {
                if (Files.exists(folder.resolve(names.get(i)), LinkOption.NOFOLLOW_LINKS)) {
                    move(folder.resolve(names.get(i)), aside.resolve(names.get(i)));
                }
            }
            for (String name : fresh) {
                move(staged.resolve(name), folder.resolve(name));
            }
        } catch (IOException failed) {
            undo(failed, aside);
            throw failed;
        }
    }

    private void move(Path from, Path to) throws IOException {
        mover.move(from, to);
        made.push(new Move(from, to));
    }

    private void undo(IOException cause, Path aside) throws IOException {
        try {
            for (Move move : made) {
                mover.move(move.to(), move.from());
            }
        } catch (IOException stuck) {
            cause.addSuppressed(stuck);
            throw new IOException(
                    FileFaults.explain(cause) + ". Earlier results could not be put back from " + aside, cause);
        }
    }
}
