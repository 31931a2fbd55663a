package org.epiloom.data.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;

/** The folder given as {@code --data-dir}, whose files stand in for addresses. */
record DataFolder(Path folder) {
    /** Returns the file below the folder that has the address's name or, failing that, its hash. */
    Path copyOf(Address address, Optional<String> sha256, Function<Path, String> hash) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(Position.NONE, "--data-dir: " + folder + " is not a folder");
        }
        List<Path> files = Folders.filesBelow(folder);
        List<Path> named = files.stream()
                .filter(file -> String.valueOf(file.getFileName()).equals(address.fileName()))
                .toList();
        Optional<Path> proven = sha256.flatMap(expected -> (named.isEmpty() ? files : named)
                .stream().filter(file -> hash.apply(file).equals(expected)).findFirst());
        if (proven.isPresent()) {
            return proven.get();
        }
        if (named.isEmpty()) {
            throw new InvalidInputException(
                    address.position(),
                    "--data-dir " + folder + " has no file named '" + address.fileName() + "'. Save "
                            + address.written() + " there, or leave out --data-dir to download it");
        }
        Path nearest = Collections.min(named, Comparator.comparingInt(Path::getNameCount));
        if (!folder.equals(nearest.getParent())
                && named.stream().map(hash).distinct().count() > 1) {
            throw new InvalidInputException(
                    address.position(), "--data-dir has different files of this name: " + named + ". Give its sha256");
        }
        return nearest;
    }
}
