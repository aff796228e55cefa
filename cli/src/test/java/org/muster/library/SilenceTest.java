package org.muster.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.muster.analysis.internal.input.DataReader;

/** The library never prints or exits. A class's constants name all that it uses, even by a method reference. */
class SilenceTest {
    private static final Pattern FORBIDDEN = Pattern.compile(String.join(
            "|",
            "java/lang/System\\.(out|err|in|console|exit|setOut|setErr)",
            "java/lang/Runtime\\.(exit|halt|addShutdownHook)",
            "java/lang/IO\\..*",
            "java/lang/Thread\\.dumpStack",
            "java/io/FileDescriptor\\.(out|err)",
            ".*\\.printStackTrace"));

    @Test
    void noClassOfTheLibraryCanPrintOrExit() {
        for (Library.Module module : Library.MODULES) {
            assertThat(module.classes()).hasSizeGreaterThan(10);
            for (ClassModel compiled : module.classes()) {
                // The command's data may be named -, which is standard input.
                boolean readsData = Library.name(compiled).startsWith(DataReader.class.getName());
                assertThat(forbidden(compiled))
                        .as(Library.name(compiled))
                        .isSubsetOf(readsData ? List.of("java/lang/System.in") : List.of());
            }
        }
    }

    @Test
    void theCheckFindsEachWay() throws IOException {
        try (InputStream bytes = Noisy.class.getResourceAsStream("SilenceTest$Noisy.class")) {
            assertThat(forbidden(ClassFile.of().parse(bytes.readAllBytes())))
                    .containsExactlyInAnyOrder(
                            "java/lang/System.out",
                            "java/lang/System.err",
                            "java/lang/System.exit",
                            "java/lang/Runtime.halt",
                            "java/io/IOException.printStackTrace");
        }
    }

    private static List<String> forbidden(ClassModel compiled) {
        return StreamSupport.stream(compiled.constantPool().spliterator(), false)
                .filter(MemberRefEntry.class::isInstance)
                .map(MemberRefEntry.class::cast)
                .map(member ->
                        member.owner().asInternalName() + "." + member.name().stringValue())
                .filter(FORBIDDEN.asMatchPredicate())
                .toList();
    }

    /** Read, and never run. */
    static final class Noisy {
        List<IntConsumer> ways(IOException failure) {
            return List.of(
                    System.out::println,
                    System.err::println,
                    System::exit,
                    Runtime.getRuntime()::halt,
                    _ -> failure.printStackTrace());
        }
    }
}
