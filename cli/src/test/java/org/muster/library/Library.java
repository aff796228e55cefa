package org.muster.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The compiled modules on which other programs depend. */
final class Library {
    /** A module's folder, its classes, and the packages that it exports to everyone. */
    record Module(Path folder, List<ClassModel> classes, List<String> exports) {}

    static final List<Module> MODULES = Stream.of(
                    "hmm-core", "cpu-simd", "gpu", "data", "models", "inference", "analysis", "report")
            .map(name -> read(Path.of("..", name)))
            .toList();

    private static final List<Class<?>> EXPORTED = MODULES.stream()
            .flatMap(module -> module.classes.stream().map(Library::name))
            .filter(Library::isInExportedPackage)
            .<Class<?>>map(Library::load)
            .filter(Library::isExported)
            .toList();

    private Library() {}

    private static Module read(Path folder) {
        try (Stream<Path> files = Files.walk(folder.resolve("target/classes"))) {
            List<ClassModel> classes = new ArrayList<>();
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                classes.add(ClassFile.of().parse(file));
            }
            List<String> exports = classes.stream()
                    .flatMap(each -> each.findAttribute(Attributes.module()).stream())
                    .flatMap(module -> module.exports().stream())
                    .filter(export -> export.exportsTo().isEmpty())
                    .map(export -> export.exportedPackage().name().stringValue().replace('/', '.'))
                    .toList();
            return new Module(folder, classes, exports);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String name(ClassModel compiled) {
        return compiled.thisClass().asInternalName().replace('/', '.');
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Library.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new LinkageError(name, e);
        }
    }

    private static boolean isInExportedPackage(String name) {
        String in = name.substring(0, Math.max(0, name.lastIndexOf('.')));
        return MODULES.stream().anyMatch(module -> module.exports.contains(in));
    }

    /** Returns whether a caller on the module path can name one of the library's types. */
    static boolean isExported(Class<?> type) {
        return isInExportedPackage(type.getName())
                && isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isExported(type.getEnclosingClass()));
    }

    static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    static List<Class<?>> exportedTypes() {
        return EXPORTED;
    }
}
