package org.epiloom.data.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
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
    private final Map<String, String> environment = new HashMap<>();
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private volatile String table = "date,cases";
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
        asked.add(exchange.getRequestURI().toString());
        if (name.endsWith(".table")) {
            answerWithTable(exchange, name);
        } else if (Set.of("moved", "loop", "absent").contains(name)) {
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

    /** Tells versions apart by a tag, by a date, or not at all. As a proxy, it may ask for a login. */
    private void answerWithTable(HttpExchange exchange, String name) throws IOException {
        String tag = "\"" + table.length() + "\"";
        String date = "Sun, 01 Jan 2023 00:00:" + table.length() + " GMT";
        Headers given = exchange.getRequestHeaders();
        if (!name.equals("plain.table")) {
            boolean dated = name.equals("dated.table");
            exchange.getResponseHeaders().add(dated ? "Last-Modified" : "ETag", dated ? date : tag);
        }
        // "YUBiOmM=" is a@b:c in Base64.
        if (name.equals("login.table") && !"Basic YUBiOmM=".equals(given.getFirst("Proxy-Authorization"))) {
            exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"proxy\"");
            exchange.sendResponseHeaders(407, -1);
        } else if (name.equals("versioned.table") && exchange.getRequestURI().getQuery() == null) {
            exchange.getResponseHeaders().add("Location", "?v=2");
            exchange.sendResponseHeaders(302, -1);
        } else if (tag.equals(given.getFirst("If-None-Match")) || date.equals(given.getFirst("If-Modified-Since"))) {
            exchange.sendResponseHeaders(304, -1);
        } else {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(table.getBytes(StandardCharsets.UTF_8));
        }
    }

    private Path fetch(String name) {
        return inputs(Optional.empty()).locate(address(name));
    }

    private Node address(String name) {
        return new Node.Text("http://127.0.0.1:" + server.getAddress().getPort() + "/" + name);
    }

    private Inputs inputs(Optional<Path> dataDir) {
        environment.put("EPILOOM_CACHE", cache.toString());
        return new Inputs(dataDir, new DownloadCache(environment, new PrintWriter(progress)));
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
                new Proxies(Map.of()),
                Duration.ofSeconds(name.equals("stall") ? 1 : 30),
                new PrintWriter(progress));

        assertThatThrownBy(() -> download.saveAs(cache.resolve("file"), Optional.of("0".repeat(64))))
                .isInstanceOfAny(InvalidInputException.class, IOException.class)
                .hasMessageContaining(cause);
        assertThat(cache).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"tagged.table, 2", "dated.table, 2", "plain.table, 3"})
    void theServerIsAskedWhetherAFileHasChanged(String name, int downloads) {
        fetch(name);
        assertThat(fetch(name)).hasContent("date,cases");
        table = "date,cases,deaths";
        Inputs command = inputs(Optional.empty());
        command.locate(address(name));
        table = "changed within a command";

        assertThat(command.locate(address(name))).hasContent("date,cases,deaths");
        assertThat(progress.toString().lines().filter(line -> line.startsWith("Downloading")))
                .hasSize(downloads);
    }

    @Test
    void offlineTheCopyIsUsedAndItsAgeGiven() throws IOException {
        Node address = address("tagged.table");
        Files.setLastModifiedTime(
                fetch("tagged.table"), FileTime.from(Instant.now().minus(Duration.ofHours(9 * 24 + 1))));
        server.stop(0);

        assertThat(inputs(Optional.empty()).locate(address)).hasContent("date,cases");
        assertThat(progress.toString()).contains("no connection", "9 days old");
    }

    @Test
    void aNewVersionDoesNotReplaceTheOneThatAHashFixes() {
        table = "abc";
        inputs(Optional.empty()).locate(address("tagged.table"), Optional.of(new Node.Text(ABC)));
        table = "abcd";

        assertThat(fetch("tagged.table")).hasContent("abcd");
        assertThat(inputs(Optional.empty()).locate(address("tagged.table"), Optional.of(new Node.Text(ABC))))
                .hasContent("abc");
    }

    @Test
    void aWebPageIsNeverKept() {
        table = "\ufeff\n<!-- portal --><html>Please log in</html>";
        assertThatThrownBy(() -> fetch("tagged.table")).hasMessageContaining("a web page");
        assertThat(cache.resolve("downloads")).isEmptyDirectory();

        table = "<5,>=5";
        fetch("tagged.table");
        table = "<!DOCTYPE html>";
        assertThat(fetch("tagged.table")).hasContent("<5,>=5");
        assertThat(progress.toString()).contains("a web page", "The copy from");
    }

    /** The server is its own proxy, and sees a whole address only when it is asked as one. */
    @ParameterizedTest
    @CsvSource({
        "http_proxy, '', true",
        "HTTP_PROXY, '27.0.0.1,127.0.0.1:1,127.1.0.0/16', true",
        "https_proxy, '', false",
        "http_proxy, 'localhost, 127.0.0.1', false",
        "http_proxy, 127.0.0.0/8, false",
        "http_proxy, *, false"
    })
    void proxyVariablesAreObeyed(String variable, String exempt, boolean proxied) {
        environment.put(variable, "127.0.0.1:" + server.getAddress().getPort());
        environment.put("no_proxy", exempt);
        fetch("tagged.table");

        assertThat(asked).containsExactly(proxied ? address("tagged.table").asText() : "/tagged.table");
    }

    @Test
    void aProxyIsGivenItsLoginAndAskedForATunnelToHttps() throws IOException {
        environment.put(
                "http_proxy", "http://a%40b:c@127.0.0.1:" + server.getAddress().getPort() + "/");
        assertThat(fetch("login.table")).hasContent("date,cases");

        try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String host = "127.0.0.1:" + server.getAddress().getPort();
            environment.put("https_proxy", "http://127.0.0.1:" + proxy.getLocalPort());
            CompletableFuture<String> request = CompletableFuture.supplyAsync(() -> refuseTunnel(proxy));

            assertThatThrownBy(() -> inputs(Optional.empty()).locate(new Node.Text("https://" + host + "/d.csv")))
                    .hasMessageContaining("https_proxy");
            assertThat(request.join()).startsWith("CONNECT " + host);
        }
    }

    private static String refuseTunnel(ServerSocket proxy) {
        try (Socket client = proxy.accept()) {
            List<String> lines = new BufferedReader(
                            new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .toList();
            client.getOutputStream().write("HTTP/1.1 403 Forbidden\r\n\r\n".getBytes(StandardCharsets.UTF_8));
            return lines.get(0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Test
    void queriesAreTakenAsABrowserTakesThem() {
        fetch("plain.table?f={\"a\":[1|2]}&$where=x > 5%&y=%20é#part#two");
        fetch("versioned.table");

        assertThat(asked)
                .containsExactly(
                        "/plain.table?f=%7B%22a%22:[1%7C2]%7D&$where=x%20%3E%205%25&y=%20%C3%A9",
                        "/versioned.table", "/versioned.table?v=2");
    }

    /** The examples of RFC 3986, section 5.4. */
    @ParameterizedTest
    @CsvSource({
        "?y, /b/c/d;p?y",
        "'', /b/c/d;p?q",
        "g?y, /b/c/g?y",
        "/g, /g",
        "., /b/c/",
        "../g, /b/g",
        "../.., /",
        "../../../../g, /g",
        "/./g, /g",
        "/../g, /g",
        "..g, /b/c/..g",
        "g?y/../x, /b/c/g?y/../x"
    })
    void aRedirectIsResolvedByTheStandard(String reference, String path) throws URISyntaxException {
        assertThat(Address.resolve(new URI("http://a/b/c/d;p?q"), reference)).hasToString("http://a" + path);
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
