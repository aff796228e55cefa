import static java.lang.classfile.ClassFile.StackMapsOption.GENERATE_STACK_MAPS;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFile.ClassHierarchyResolverOption;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Rewrites the Java 5 classes of a jar, in place, as Java 7 classes with the same instructions. Java 25 keeps a class
 * in its ahead-of-time cache only if it can verify it from stack maps, which Java 5 did not have. A class that would
 * not verify that way is left alone.
 *
 * <p>Usage: {@code java AddStackMaps.java JAR}
 */
final class AddStackMaps {
    private static final ClassTransform TO_JAVA_7 = ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)
            .andThen((builder, element) -> builder.with(
                    element instanceof ClassFileVersion ? ClassFileVersion.of(ClassFile.JAVA_7_VERSION, 0) : element));

    private AddStackMaps() {}

    public static void main(String[] args) throws IOException {
        Path jar = Path.of(args[0]);
        try (var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()});
                FileSystem entries = FileSystems.newFileSystem(jar);
                Stream<Path> paths = Files.walk(entries.getPath("/"))) {
            var hierarchy = ClassHierarchyResolver.ofClassLoading(loader).cached();
            ClassFile format = ClassFile.of(GENERATE_STACK_MAPS, ClassHierarchyResolverOption.of(hierarchy));
            for (Path path :
                    paths.filter(each -> each.toString().endsWith(".class")).toList()) {
                var model = format.parse(Files.readAllBytes(path));
                if (model.majorVersion() < ClassFile.JAVA_6_VERSION) {
                    byte[] rewritten = format.transformClass(model, TO_JAVA_7);
                    if (format.verify(rewritten).isEmpty()) {
                        Files.write(path, rewritten);
                    }
                }
            }
        }
    }
}
