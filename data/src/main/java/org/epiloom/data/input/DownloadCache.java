package org.epiloom.data.input;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.option.InvalidInputException;

/** The folder of downloaded files. A copy is checked against its server once in a command, unless a hash fixes it. */
final class DownloadCache {
    /** How long a server may stay silent, which is less where there is a copy to fall back on. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Duration PATIENCE_WITH_COPY = Duration.ofSeconds(10);
    private static final int HASH_DIGITS = 12;

    private final Map<String, String> environment;
    private final Proxies proxies;
    private final PrintWriter progress;
    private final Set<Path> checked = new HashSet<>();

    DownloadCache(Map<String, String> environment, PrintWriter progress) {
        this.environment = environment;
        this.progress = progress;
        proxies = new Proxies(environment);
    }

    private Path folder() {
        return variable("EPILOOM_CACHE")
                .orElseGet(() -> variable("XDG_CACHE_HOME")
                        .or(() -> variable("HOME").map(home -> home.resolve(".cache")))
                        .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"))
                        .resolve("epiloom"))
                .toAbsolutePath()
                .resolve("downloads");
    }

    private Optional<Path> variable(String name) {
        return Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    /** Returns the copy of an address: the one with a hash if that is given, and else the newest that can be had. */
    Path copyOf(Address address, Optional<String> sha256) {
        Path folder = folder();
        Path newest = address.placeIn(folder);
        // A copy with a given hash has a place of its own, where no newer version replaces it.
        Path copy = sha256.map(hash -> folder.resolve(hash.substring(0, HASH_DIGITS) + "-" + newest.getFileName()))
                .orElse(newest);
        if (checked.contains(copy)) {
            return copy;
        }
        try {
            if (sha256.isEmpty()) {
                refresh(address, copy);
            } else if (!has(copy, sha256.get())) {
                if (!has(newest, sha256.get())) {
                    new Download(address, proxies, PATIENCE, progress).saveAs(copy, sha256);
                } else if (Files.isWritable(folder)) {
                    Files.copy(newest, copy, StandardCopyOption.REPLACE_EXISTING);
                } else {
                    return newest;
                }
            }
        } catch (IOException failure) {
            throw new InvalidInputException(
                    address.position(),
                    "could not download " + address.written() + ": " + failure.getMessage()
                            + ". To work offline, save it in a folder and give that as --data-dir");
        }
        checked.add(copy);
        return copy;
    }

    private static boolean has(Path copy, String sha256) {
        return Files.isRegularFile(copy) && Sha256.of(copy).equals(sha256);
    }

    private void refresh(Address address, Path copy) throws IOException {
        boolean hasCopy = Files.isRegularFile(copy);
        try {
            new Download(address, proxies, hasCopy ? PATIENCE_WITH_COPY : PATIENCE, progress)
                    .saveAs(copy, Optional.empty());
        } catch (IOException failure) {
            if (!hasCopy) {
                throw failure;
            }
            Instant saved = Files.getLastModifiedTime(copy).toInstant();
            progress.println("warning: could not check " + address.written() + " for a newer version: "
                    + failure.getMessage() + ". The copy from " + LocalDate.ofInstant(saved, ZoneId.systemDefault())
                    + " is used, which is " + age(Duration.between(saved, Instant.now())) + " old");
            progress.flush();
        }
    }

    private static String age(Duration age) {
        if (age.toHours() < 2) {
            return "under 2 hours";
        }
        return age.toDays() < 2 ? age.toHours() + " hours" : age.toDays() + " days";
    }
}
