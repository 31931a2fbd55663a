package org.epiloom.data.input;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;

/** An http or https address, and where a scenario gave it. */
record Address(URI uri, String written, Position position) {
    private static final int HASH_DIGITS = 24;

    static Address of(Node node) {
        try {
            URI uri = new URI(new URI(node.asText().replace(" ", "%20")).toASCIIString());
            if (uri.getHost() == null) {
                throw new URISyntaxException(node.asText(), "it names no host");
            }
            return new Address(uri, node.asText(), node.position());
        } catch (URISyntaxException invalid) {
            throw new InvalidInputException(
                    node.position(), "'" + node.asText() + "' is not a valid address: " + invalid.getReason());
        }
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
