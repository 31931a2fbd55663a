package org.epiloom.data.table;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.data.input.FileFaults;

/** The XML parts in a workbook's zip archive. Their names are compared in any letter case, as the standard asks. */
final class WorkbookParts {
    private final Content content;
    private final Map<String, String> entryNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Holds the declared sizes to the limit, and each part to its declared size and checksum. */
    WorkbookParts(Content content) throws IOException {
        this.content = content;
        try (ZipFile zip = new ZipFile(content.path().toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            content.requireWithinLimit(
                    entries.stream().mapToLong(ZipEntry::getSize).sum());
            for (ZipEntry entry : entries) {
                // A part is opened by its name, so the one that is counted here need not be the one that is read later.
                if (entryNames.put(entry.getName().replace('\\', '/'), entry.getName()) != null) {
                    throw damaged("two parts have one name");
                }
            }
            for (ZipEntry entry : entries) {
                verify(zip, entry);
            }
        } catch (ZipException broken) {
            throw damaged("it is cut short, or is no whole zip archive: " + broken.getMessage());
        }
    }

    private void verify(ZipFile zip, ZipEntry entry) throws IOException {
        content.requireWithinLimit(entry.getSize());
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            if (ByteStreams.exhaust(ByteStreams.limit(in, entry.getSize() + 1)) > entry.getSize()) {
                throw damaged("a part unpacks to more than it declares, and may pass the limit of 2 GB");
            }
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw damaged(entry.getName() + " does not match its checksum");
            }
        }
    }

    Content content() {
        return content;
    }

    boolean has(String part) {
        return entryNames.containsKey(part);
    }

    /** Shows the visitor the start of each of a part's elements, until it returns false. It may read on by itself. */
    void read(String part, Visitor visitor) {
        String name = entryNames.get(part);
        if (name == null) {
            throw damaged("it lacks its part " + part);
        }
        try (ZipFile zip = new ZipFile(content.path().toFile());
                InputStream in = zip.getInputStream(zip.getEntry(name))) {
            XMLStreamReader xml = parsers().createXMLStreamReader(in);
            boolean more = true;
            while (more && xml.hasNext()) {
                more = xml.next() != XMLStreamReader.START_ELEMENT || visitor.visit(xml);
            }
        } catch (XMLStreamException malformed) {
            throw damaged(part + " is not valid XML");
        } catch (IOException failure) {
            throw FileFaults.unreadable(content.name(), failure);
        }
    }

    /** Returns whether a part's bytes may hold a word, which is far quicker to tell than by parsing it. */
    boolean mayHold(String part, String word) {
        try (ZipFile zip = new ZipFile(content.path().toFile());
                InputStream in = zip.getInputStream(zip.getEntry(entryNames.get(part)))) {
            byte[] buffer = new byte[Content.BUFFER_BYTES];
            int matched = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    // UTF-16 has a zero beside each letter.
                    if (buffer[i] != 0) {
                        matched = buffer[i] == word.charAt(matched) ? matched + 1 : 0;
                    }
                    if (matched == word.length()) {
                        return true;
                    }
                }
            }
            return false;
        } catch (IOException failure) {
            throw FileFaults.unreadable(content.name(), failure);
        }
    }

    private static XMLInputFactory parsers() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Without a DTD no entity can grow, and these limits would count each &amp; in a large sheet.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        return factory;
    }

    /** Returns an attribute in any namespace, since Strict Open XML has its own, or empty text. */
    static String attribute(XMLStreamReader element, String name) {
        String value = element.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    /** Reads a whole number that the format requires. */
    int number(String text) {
        try {
            return Integer.parseUnsignedInt(text.strip()) & Integer.MAX_VALUE;
        } catch (NumberFormatException malformed) {
            throw damaged("it has " + Row.quote(text) + " where a number belongs");
        }
    }

    InvalidInputException damaged(String how) {
        return content.refusal("the workbook is damaged (" + how + "). Save it again as xlsx or CSV");
    }

    interface Visitor {
        boolean visit(XMLStreamReader element) throws XMLStreamException;
    }
}
