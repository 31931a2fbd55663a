package org.epiloom.data.input;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;

/** An http or https address, and where a scenario gave it. */
record Address(URI uri, String written, Position position) {
    private static final int HASH_DIGITS = 24;
    private static final int LAST_PORT = 65_535;

    /** The scheme with the host, the path, and the query. The fragment is never sent. */
    private static final Pattern PARTS =
            Pattern.compile("(?s)((?:[A-Za-z][A-Za-z0-9+.-]*:)?//[^/?#]*|)([^?#]*)([^#]*).*");

    private static final Pattern ILLEGAL = Pattern.compile("[\\p{Cc}\\p{Z}\"<>\\\\^`{|}]|%(?!\\p{XDigit}{2})");

    static Address of(Node node) {
        try {
            return new Address(requireHost(parse(node.asText())), node.asText(), node.position());
        } catch (URISyntaxException invalid) {
            throw new InvalidInputException(
                    node.position(), "'" + node.asText() + "' is not a valid address: " + invalid.getReason());
        }
    }

    static URI requireHost(URI uri) throws URISyntaxException {
        if (uri.getHost() == null || uri.getPort() > LAST_PORT) {
            throw new URISyntaxException(
                    uri.toString(), uri.getHost() == null ? "it names no host" : "there is no such port");
        }
        return uri;
    }

    /** Takes an address as a browser's bar shows it, where a query may hold characters that RFC 3986 does not allow. */
    private static URI parse(String written) throws URISyntaxException {
        Matcher parts = PARTS.matcher(written.strip());
        if (!parts.matches()) {
            throw new URISyntaxException(written, "it cannot be split into its parts");
        }
        String path = escape(parts.group(2)).replace("[", "%5B").replace("]", "%5D");
        return new URI(new URI(parts.group(1) + path + escape(parts.group(3))).toASCIIString());
    }

    private static String escape(String text) {
        return ILLEGAL.matcher(text).replaceAll(found -> HexFormat.of()
                .withPrefix("%")
                .withUpperCase()
                .formatHex(found.group().getBytes(StandardCharsets.UTF_8)));
    }

    /** Resolves a reference by RFC 3986, section 5.2. The JDK follows RFC 2396, which differs in the cases below. */
    static URI resolve(URI base, String reference) throws URISyntaxException {
        URI relative = parse(reference);
        if (relative.getScheme() != null) {
            return relative;
        }
        String root = base.getScheme() + "://" + base.getRawAuthority();
        String path = base.getRawPath().isEmpty() ? "/" : base.getRawPath();
        if (relative.getRawAuthority() == null && relative.getRawPath().isEmpty()) {
            String query = relative.getRawQuery() != null ? relative.getRawQuery() : base.getRawQuery();
            return new URI(root + path + (query == null ? "" : "?" + query));
        }
        String resolved = new URI(root + path).resolve(relative).toString();
        return new URI(resolved.replaceFirst("^([^/]*//[^/?]*)(/\\.\\.?(?=[/?]|$))+", "$1"));
    }

    /** Returns the last step of an address's path, decoded. */
    static String fileName(String address) {
        String path = address.replaceFirst("(?s)[?#].*", "").replaceFirst("/++$", "");
        String name = path.substring(path.lastIndexOf('/') + 1);
        try {
            return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException strayPercent) {
            return name;
        }
    }

    String fileName() {
        return fileName(written);
    }

    /** Returns where the cache keeps this address. The hash tells apart addresses that end in the same name. */
    Path placeIn(Path cache) {
        String safe = fileName().replaceAll("[^A-Za-z0-9._-]", "_");
        String hash = Sha256.of(uri.toString()).substring(0, HASH_DIGITS);
        return cache.resolve(hash + "-" + safe.substring(Math.max(0, safe.length() - 100)));
    }
}
