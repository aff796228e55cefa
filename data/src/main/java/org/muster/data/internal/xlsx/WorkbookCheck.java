package org.muster.data.internal.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.muster.data.InputException;
import org.muster.data.internal.file.DecompressionLimit;
import org.muster.data.internal.file.FileContent;
import org.muster.data.internal.file.InputLimits;

/**
 * Goes through a workbook before its reader does. That trusts the file: it verifies no checksum, and sets aside memory
 * for whatever size, column or shared string the file names.
 */
final class WorkbookCheck {
    private static final int LONGEST_COLUMN_NAME = 3;

    private final String source;
    private final XMLInputFactory xml = XMLInputFactory.newFactory();

    private long sharedStrings;
    private long lastSharedString = -1;

    /** Whether there are formats to read, by which to tell dates from numbers. */
    boolean hasStyles;

    private WorkbookCheck(String source) {
        this.source = source;
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    /** Throws unless this is a workbook that is whole and within the limits. */
    static WorkbookCheck of(String source, byte[] bytes) throws IOException, XMLStreamException {
        var check = new WorkbookCheck(source);
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            if (parts.stream().noneMatch(part -> name(part).endsWith("workbook.xml"))) {
                throw new InputException(source + " is a zip archive, or a spreadsheet such as .ods, but not an .xlsx"
                        + " workbook. Unzip it if it is an archive. " + FileContent.SAVE_AS);
            }
            var expansion = new DecompressionLimit(source, InputLimits.WORKBOOK_BYTES, () -> bytes.length);
            for (ZipArchiveEntry part : parts) {
                try (var content = new CheckedInputStream(expansion.measure(zip.getInputStream(part)), new CRC32())) {
                    content.transferTo(OutputStream.nullOutputStream());
                    require(content.getChecksum().getValue() == part.getCrc());
                }
            }
            for (ZipArchiveEntry part : parts) {
                if (name(part).endsWith(".xml")) {
                    try (InputStream content = zip.getInputStream(part)) {
                        check.scan(content);
                    }
                }
            }
        }
        require(check.lastSharedString < check.sharedStrings);
        return check;
    }

    private static String name(ZipArchiveEntry part) {
        return part.getName().toLowerCase(Locale.ROOT);
    }

    private void scan(InputStream content) throws IOException, XMLStreamException {
        XMLStreamReader reader = xml.createXMLStreamReader(content);
        boolean isShared = false;
        long characters = 0;
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                characters += reader.getTextLength();
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                switch (reader.getLocalName()) {
                    case "styleSheet" -> hasStyles = true;
                    case "si" -> {
                        sharedStrings++;
                        characters = 0;
                    }
                    case "c" -> {
                        String address = Objects.requireNonNullElse(reader.getAttributeValue(null, "r"), "");
                        require(address.chars().filter(Character::isLetter).count() <= LONGEST_COLUMN_NAME);
                        isShared = "s".equals(reader.getAttributeValue(null, "t"));
                        characters = 0;
                    }
                    case "v" -> {
                        String index = isShared ? reader.getElementText() : "";
                        if (!index.isEmpty()) {
                            lastSharedString = Math.max(lastSharedString, Long.parseLong(index));
                        }
                    }
                    case "r", "t", "is" -> {} // The parts of one cell's text.
                    default -> characters = 0;
                }
            }
            if (characters > InputLimits.LINE_CHARACTERS) {
                throw new InputException("%s has a cell of more than %s characters, which is the limit. Shorten it."
                        .formatted(source, InputLimits.shown(InputLimits.LINE_CHARACTERS)));
            }
        }
    }

    private static void require(boolean isSound) throws IOException {
        if (!isSound) {
            throw new IOException("The workbook is damaged");
        }
    }
}
