package org.epiloom.data.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.option.InvalidInputException;

/** Fetches one address. The file appears under its name only when it is whole. */
final class Download {
    /** How long a server may stay silent. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final long LARGEST_BYTES = 2L << 30;
    private static final int MOST_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final long NANOS_BETWEEN_REPORTS = Duration.ofSeconds(2).toNanos();

    private final Address address;
    private final Duration patience;
    private final PrintWriter progress;

    Download(Address address, Duration patience, PrintWriter progress) {
        this.address = address;
        this.patience = patience;
        this.progress = progress;
    }

    static Path defaultCache() {
        return variable("EPILOOM_CACHE")
                .orElseGet(() -> variable("XDG_CACHE_HOME")
                        .or(() -> variable("HOME").map(home -> home.resolve(".cache")))
                        .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"))
                        .resolve("epiloom"))
                .toAbsolutePath()
                .resolve("downloads");
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }

    void saveAs(Path target, Optional<String> sha256) {
        report("Downloading " + address.written());
        try {
            Path part = createPart(Objects.requireNonNull(target.getParent()));
            try {
                fetch(part);
                if (sha256.isPresent() && !sha256.get().equals(Sha256.of(part))) {
                    throw new InvalidInputException(
                            address.position(), Sha256.mismatch(address.written(), Sha256.of(part)));
                }
                Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(part);
            }
            report("Saved " + megabytes(Files.size(target)) + " as " + target);
        } catch (IOException failure) {
            throw new InvalidInputException(
                    address.position(),
                    "could not download " + address.written() + ": " + cause(failure)
                            + ". To work offline, save it in a folder and give that as --data-dir");
        }
    }

    private static Path createPart(Path cache) throws IOException {
        try {
            Path part = Files.createTempFile(Files.createDirectories(cache), "download", ".part");
            part.toFile().deleteOnExit();
            return part;
        } catch (IOException failure) {
            throw new IOException("the cache " + cache + " cannot be written; EPILOOM_CACHE names another", failure);
        }
    }

    private void fetch(Path part) throws IOException {
        HttpURLConnection connection = connect();
        try (InputStream in = connection.getInputStream();
                OutputStream out = Files.newOutputStream(part)) {
            copy(in, out, connection.getContentLengthLong());
        } finally {
            connection.disconnect();
        }
    }

    /** Follows redirects itself, because the JDK's client will not go from http to https. */
    private HttpURLConnection connect() throws IOException {
        URI uri = address.uri();
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection();
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout((int) patience.toMillis());
            connection.setReadTimeout((int) patience.toMillis());
            connection.setRequestProperty("Accept", "*/*");
            connection.setRequestProperty("User-Agent", "Epiloom");
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK) {
                return connection;
            }
            String location = connection.getHeaderField("Location");
            connection.disconnect();
            if (!REDIRECTS.contains(status) || location == null) {
                throw new IOException("the server answered with status " + status);
            }
            uri = redirect(uri, location);
        }
        throw new IOException("it was redirected more than " + MOST_REDIRECTS + " times");
    }

    private static URI redirect(URI from, String location) throws IOException {
        try {
            URI to = from.resolve(location.replace(" ", "%20"));
            if (!"https".equalsIgnoreCase(to.getScheme()) && !from.getScheme().equalsIgnoreCase(to.getScheme())) {
                throw new IOException("it was redirected to " + to + ", which is not secure");
            }
            return URI.create(to.toASCIIString());
        } catch (IllegalArgumentException invalid) {
            throw new IOException("it was redirected to '" + location + "', which is no address", invalid);
        }
    }

    private void copy(InputStream in, OutputStream out, long announced) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long received = 0;
        long reported = System.nanoTime();
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            received += read;
            if (Math.max(received, announced) > LARGEST_BYTES) {
                throw new IOException("it is larger than the limit of 2 GB");
            }
            out.write(buffer, 0, read);
            if (System.nanoTime() - reported > NANOS_BETWEEN_REPORTS) {
                reported = System.nanoTime();
                report("  " + megabytes(received) + (announced > 0 ? " of " + megabytes(announced) : ""));
            }
        }
        if (received < announced) {
            throw new IOException("the connection was cut after " + received + " of " + announced + " bytes");
        }
    }

    private String cause(IOException failure) {
        if (failure instanceof SocketTimeoutException) {
            return "the server was silent for " + patience.toSeconds() + " s";
        }
        if (failure instanceof UnknownHostException) {
            return "the host " + address.uri().getHost() + " was not found";
        }
        return failure instanceof ConnectException
                ? "no connection could be made"
                : String.valueOf(failure.getMessage());
    }

    private void report(String line) {
        progress.println(line);
        progress.flush();
    }

    private static String megabytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }
}
