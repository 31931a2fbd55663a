package org.epiloom.data.input;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.math.BigInteger;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variables {@code http_proxy}, {@code https_proxy} and {@code no_proxy}, which the JDK does not read. */
record Proxies(Map<String, String> environment) {
    private static final int USUAL_PORT = 80;
    private static final int USUAL_SOCKS_PORT = 1080;

    /** Opens an address by way of its proxy. Without a variable for it, Java's own settings hold. */
    HttpURLConnection open(URI address) throws IOException {
        if (isExempt(address)) {
            return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
        }
        Optional<String> given = variable(nameFor(address));
        if (given.isEmpty()) {
            return (HttpURLConnection) address.toURL().openConnection();
        }
        URI proxy = parse(given.get(), nameFor(address));
        boolean socks = proxy.getScheme().toLowerCase(Locale.ROOT).startsWith("socks");
        if (proxy.getUserInfo() != null) {
            // By default the JDK withholds a password from the proxy of an https address, even one that was given for
            // it.
            System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        }
        int port = proxy.getPort() >= 0 ? proxy.getPort() : socks ? USUAL_SOCKS_PORT : USUAL_PORT;
        HttpURLConnection connection = (HttpURLConnection) address.toURL()
                .openConnection(new Proxy(
                        socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                        InetSocketAddress.createUnresolved(proxy.getHost(), port)));
        if (proxy.getUserInfo() != null) {
            connection.setAuthenticator(login(proxy.getUserInfo()));
        }
        return connection;
    }

    /** Returns the name of the variable that sends an address through a proxy. */
    Optional<String> used(URI address) {
        return Optional.of(nameFor(address)).filter(name -> variable(name).isPresent() && !isExempt(address));
    }

    private static String nameFor(URI address) {
        return address.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
    }

    private Optional<String> variable(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .map(spelling -> environment.getOrDefault(spelling, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    /** The message leaves out the value, which may hold a password. */
    private static URI parse(String value, String name) throws IOException {
        IOException refusal = new IOException(name + " is not of the form http://HOST:PORT");
        try {
            URI proxy = new URI(value.contains("://") ? value : "http://" + value);
            if (proxy.getHost() == null || proxy.getPort() > 0xffff) {
                throw refusal;
            }
            return proxy;
        } catch (URISyntaxException invalid) {
            throw refusal;
        }
    }

    private static Authenticator login(String userInfo) {
        String[] parts = userInfo.split(":", 2);
        return new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                return getRequestorType() == RequestorType.PROXY
                        ? new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray())
                        : null;
            }
        };
    }

    /** An entry is {@code *}, a host with all below it, perhaps with a port, or a network such as 10.0.0.0/8. */
    private boolean isExempt(URI address) {
        String host = address.getHost().toLowerCase(Locale.ROOT);
        String bare = host.replaceAll("[\\[\\]]", "");
        int port = address.getPort() >= 0
                ? address.getPort()
                : "https".equalsIgnoreCase(address.getScheme()) ? 443 : USUAL_PORT;
        return Arrays.stream(
                        variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
                .anyMatch(entry -> entry.equals("*")
                        || isInNetwork(bare, entry)
                        || Stream.of(host, bare, host + ":" + port)
                                .anyMatch(name -> name.equals(entry) || name.endsWith("." + entry)));
    }

    private static boolean isInNetwork(String host, String entry) {
        String[] parts = entry.split("/", 2);
        if (parts.length < 2
                || !parts[1].matches("\\d{1,3}")
                || !InetAddresses.isInetAddress(host)
                || !InetAddresses.isInetAddress(parts[0])) {
            return false;
        }
        byte[] own = InetAddresses.forString(host).getAddress();
        byte[] network = InetAddresses.forString(parts[0]).getAddress();
        int free = Math.max(0, Byte.SIZE * own.length - Integer.parseInt(parts[1]));
        return own.length == network.length
                && new BigInteger(1, own).xor(new BigInteger(1, network)).bitLength() <= free;
    }
}
