package org.muster.gpu.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.muster.hmm.DeviceException;

/** A program's text, with the files that it includes spliced in, since a driver cannot read them from the jar. */
final class ProgramSource {
    private static final Pattern INCLUDE = Pattern.compile("\\s*#\\s*include\\s*\"([^\"]+)\"");
    private static final Pattern END_OF_BRANCH = Pattern.compile("\\s*#\\s*(else|elif|endif)\\b");

    private ProgramSource() {}

    static String of(String program) {
        var text = new StringBuilder();
        splice(program + ".cl", text);
        return text.toString();
    }

    private static void splice(String file, StringBuilder text) {
        List<String> lines = read(file);
        text.append(position(file, 1));
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher include = INCLUDE.matcher(line);
            if (include.lookingAt()) {
                splice(include.group(1), text);
                text.append(position(file, i + 2));
            } else {
                text.append(line).append('\n');
                // The compiler counts the lines spliced into a branch that it skips, but ignores their #line.
                if (END_OF_BRANCH.matcher(line).lookingAt() && !line.endsWith("\\")) {
                    text.append(position(file, i + 2));
                }
            }
        }
    }

    private static String position(String file, int line) {
        return "#line " + line + " \"" + file + "\"\n";
    }

    private static List<String> read(String file) {
        try (InputStream in = ProgramSource.class.getResourceAsStream("/org/muster/gpu/kernels/" + file)) {
            if (in == null) {
                throw new IOException("it is not in the jar");
            }
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        } catch (IOException e) {
            throw new DeviceException(
                    "The kernel file " + file + " cannot be read: " + e.getMessage() + ". Build Muster again.");
        }
    }
}
