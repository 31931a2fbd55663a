package org.epiloom.runner.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/** Standard output, on which a reader that leaves early, as {@code head} does, is no fault. */
final class StandardOutput extends OutputStream {
    private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean readerLeft;

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (readerLeft) {
            return;
        }
        try {
            out.write(bytes, offset, length);
        } catch (IOException failed) {
            readerLeft = isPipe(failed);
            if (!readerLeft) {
                throw failed;
            }
        }
    }

    /** The system may word the fault in another language, but a pipe also differs from a file in having no position. */
    private boolean isPipe(IOException fault) {
        try {
            out.getChannel().position();
            return String.valueOf(fault.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
        } catch (IOException noPosition) {
            return true;
        }
    }
}
