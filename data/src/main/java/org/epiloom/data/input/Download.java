package org.epiloom.data.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.option.InvalidInputException;

/** Fetches one address. The file appears under its name only when it is whole, and is no web page. */
final class Download {
    private static final long LARGEST_BYTES = 2L << 30;
    private static final int MOST_REDIRECTS = 10;
    private static final int BYTES_THAT_SHOW_A_PAGE = 4096;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final long NANOS_BETWEEN_REPORTS = Duration.ofSeconds(2).toNanos();

    private final Address address;
    private final Proxies proxies;
    private final Duration patience;
    private final PrintWriter progress;
    private URI asked;

    /**
     * Prepares a download.
     *
     * @param patience how long the server may stay silent
     */
    Download(Address address, Proxies proxies, Duration patience, PrintWriter progress) {
        this.address = address;
        this.proxies = proxies;
        this.patience = patience;
        this.progress = progress;
        asked = address.uri();
    }

    /** Saves the file, unless the server says that the target is up to date. A failure's message is for the user. */
    void saveAs(Path target, Optional<String> sha256) throws IOException {
        try {
            HttpURLConnection answer = connect(sha256.isEmpty() ? Validators.of(target) : Optional.empty());
            try {
                if (answer.getResponseCode() == HttpURLConnection.HTTP_OK) {
                    save(answer, target, sha256);
                }
            } finally {
                answer.disconnect();
            }
        } catch (IOException failure) {
            throw new IOException(
                    cause(failure)
                            + proxies.used(asked)
                                    .map(variable -> " (by way of the proxy in " + variable + ")")
                                    .orElse(""),
                    failure);
        }
    }

    private void save(HttpURLConnection answer, Path target, Optional<String> sha256) throws IOException {
        report("Downloading " + address.written());
        Path part = createPart(Objects.requireNonNull(target.getParent()));
        try {
            try (InputStream in = answer.getInputStream();
                    OutputStream out = Files.newOutputStream(part)) {
                copy(in, out, answer.getContentLengthLong());
            }
            requireData(part);
            String hash = Sha256.of(part);
            if (sha256.isPresent() && !sha256.get().equals(hash)) {
                throw new InvalidInputException(address.position(), Sha256.mismatch(address.written(), hash));
            }
            // Another run may be reading the copy, and must not find it changed for nothing.
            if (Files.isRegularFile(target) && Files.mismatch(part, target) < 0) {
                report("It has not changed");
            } else {
                Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
                report("Saved " + megabytes(Files.size(target)) + " as " + target);
            }
            if (sha256.isEmpty()) {
                Validators.of(asked, answer, hash).saveBeside(target);
            }
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** Goes by the bytes, since servers give tables the type text/html too. */
    private static void requireData(Path part) throws IOException {
        try (InputStream in = Files.newInputStream(part)) {
            String start = new String(in.readNBytes(BYTES_THAT_SHOW_A_PAGE), StandardCharsets.UTF_8);
            if (start.isEmpty()) {
                throw new IOException("the server sent an empty file");
            }
            if (WebPage.begins(start.replaceAll("[\\x00\\ufeff\\ufffd]", ""))) {
                throw new IOException(
                        "the server sent a web page in place of the file. It may want a login, or this may not be the address of the raw file");
            }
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

    /** Follows redirects itself, because the JDK's client will not go from http to https. */
    private HttpURLConnection connect(Optional<Validators> known) throws IOException {
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            HttpURLConnection connection = proxies.open(asked);
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout((int) patience.toMillis());
            connection.setReadTimeout((int) patience.toMillis());
            connection.setRequestProperty("Accept", "*/*");
            connection.setRequestProperty("User-Agent", "Epiloom");
            boolean conditional = known.isPresent() && known.get().ask(asked, connection);
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK || (conditional && status == HttpURLConnection.HTTP_NOT_MODIFIED)) {
                return connection;
            }
            String location = connection.getHeaderField("Location");
            connection.disconnect();
            if (!REDIRECTS.contains(status) || location == null) {
                throw new IOException("the server answered with status " + status);
            }
            asked = redirect(asked, location);
        }
        throw new IOException("it was redirected more than " + MOST_REDIRECTS + " times");
    }

    private static URI redirect(URI from, String location) throws IOException {
        try {
            // The JDK reads a header's bytes as Latin-1, and browsers as UTF-8.
            URI to = Address.resolve(
                    from, new String(location.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
            if (!"https".equalsIgnoreCase(to.getScheme()) && !from.getScheme().equalsIgnoreCase(to.getScheme())) {
                throw new IOException("it was redirected to " + to + ", which is not secure");
            }
            return Address.requireHost(to);
        } catch (URISyntaxException invalid) {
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
            return "the host " + failure.getMessage() + " was not found";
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
