package org.epiloom.data.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadTest {
    /** The SHA-256 of "abc", from FIPS 180-2. */
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private final AtomicInteger requests = new AtomicInteger();
    private final StringWriter progress = new StringWriter();
    private HttpServer server;

    @TempDir
    Path cache;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.incrementAndGet();
        String name = exchange.getRequestURI().getPath().substring(1);
        if (Set.of("moved", "loop", "absent").contains(name)) {
            exchange.getResponseHeaders().add("Location", name.equals("moved") ? "/d.csv" : "/loop");
            exchange.sendResponseHeaders(name.equals("absent") ? 404 : 302, -1);
        } else {
            exchange.sendResponseHeaders(200, name.equals("d.csv") ? 3 : 1000);
            exchange.getResponseBody().write("abc".getBytes(StandardCharsets.UTF_8));
            exchange.getResponseBody().flush();
        }
        if (!name.equals("stall")) {
            exchange.close();
        }
    }

    private Node address(String name) {
        return new Node.Text("http://127.0.0.1:" + server.getAddress().getPort() + "/" + name);
    }

    private Inputs inputs(Optional<Path> dataDir) {
        return new Inputs(dataDir, Optional.of(cache), new PrintWriter(progress));
    }

    @Test
    void aRedirectIsFollowedAndTheFileFetchedOnce() {
        inputs(Optional.empty()).locate(address("moved"));
        Inputs later = inputs(Optional.empty());

        assertThat(later.locate(address("moved"), Optional.of(new Node.Text(ABC))))
                .hasContent("abc");
        assertThat(later.hashes()).containsValue(ABC);
        assertThat(requests).hasValue(2);
        assertThat(progress.toString()).containsOnlyOnce("Downloading");
    }

    @ParameterizedTest
    @CsvSource({
        "absent, status 404",
        "loop, redirected more than",
        "cut, cut after 3 of 1000",
        "stall, silent",
        "d.csv, " + ABC
    })
    void aFailureLeavesNothingBehind(String name, String cause) {
        Download download = new Download(
                Address.of(address(name)),
                Duration.ofSeconds(name.equals("stall") ? 1 : 30),
                new PrintWriter(progress));

        assertThatThrownBy(() -> download.saveAs(cache.resolve("file"), Optional.of("0".repeat(64))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
        assertThat(cache).isEmptyDirectory();
    }

    @Test
    void aDataFolderStandsInByNameOrHash(@TempDir Path folder) throws IOException {
        Path copy =
                Files.writeString(Files.createDirectory(folder.resolve("below")).resolve("my data.csv"), "abc");
        Inputs offline = inputs(Optional.of(folder));

        assertThat(offline.locate(address("my%20data.csv?raw=1"))).isEqualTo(copy);
        assertThat(offline.locate(address("other.csv"), Optional.of(new Node.Text(ABC))))
                .isEqualTo(copy);
        assertThatThrownBy(() -> offline.locate(address("other.csv")))
                .hasMessageContaining("no file named 'other.csv'");
        assertThat(requests).hasValue(0);
    }
}
