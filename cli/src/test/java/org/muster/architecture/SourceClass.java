package org.muster.architecture;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.ToolProvider;

/**
 * What the architecture's rules need of one top-level class. It is parsed from the source, since modules later in the
 * build have not been compiled yet.
 *
 * @param qualifiers what stands before a class's name in its file, which includes every package that it uses
 */
record SourceClass(
        String module,
        String packageName,
        String name,
        boolean isPublic,
        Set<String> qualifiers,
        List<String> strings) {
    private static final Set<String> EXPORT_NOTHING = Set.of("cpu-simd", "gpu", "cli", "benchmarks");

    /** Reads the source of every module in a project. */
    static List<SourceClass> allIn(Path root) throws IOException {
        List<SourceClass> all = new ArrayList<>();
        try (Stream<Path> modules = Files.list(root)) {
            for (Path module : modules.sorted().toList()) {
                Path source = module.resolve("src/main/java");
                if (Files.isDirectory(source)) {
                    parse(source)
                            .forEach(unit ->
                                    all.addAll(classesOf(module.getFileName().toString(), unit)));
                }
            }
        }
        return all;
    }

    private static Iterable<? extends CompilationUnitTree> parse(Path source) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        try (var manager = compiler.getStandardFileManager(null, null, UTF_8);
                Stream<Path> files = Files.walk(source)) {
            var units = manager.getJavaFileObjectsFromPaths(
                    files.filter(file -> file.toString().endsWith(".java"))
                            .sorted()
                            .toList());
            return ((JavacTask) compiler.getTask(null, manager, null, null, null, units)).parse();
        }
    }

    private static List<SourceClass> classesOf(String module, CompilationUnitTree unit) {
        Set<String> qualifiers = new TreeSet<>();
        List<String> strings = new ArrayList<>();
        new TreeScanner<Void, Void>() {
            @Override
            public Void visitMemberSelect(MemberSelectTree select, Void unused) {
                // Only before a class's name, since org.muster.a.b.C does not use the package org.muster.a.
                if (select.getExpression() instanceof MemberSelectTree qualifier
                        && !Character.isLowerCase(select.getIdentifier().charAt(0))) {
                    qualifiers.add(qualifier.toString());
                }
                return super.visitMemberSelect(select, null);
            }

            @Override
            public Void visitLiteral(LiteralTree literal, Void unused) {
                if (literal.getValue() instanceof String text) {
                    strings.add(text);
                }
                return null;
            }
        }.scan(unit, null);
        return unit.getTypeDecls().stream()
                .filter(ClassTree.class::isInstance)
                .map(ClassTree.class::cast)
                .map(type -> new SourceClass(
                        module,
                        String.valueOf(unit.getPackageName()),
                        type.getSimpleName().toString(),
                        type.getModifiers().getFlags().contains(Modifier.PUBLIC),
                        qualifiers,
                        strings))
                .toList();
    }

    String fullName() {
        return packageName + "." + name;
    }

    boolean isInInternalPackage() {
        return EXPORT_NOTHING.contains(module) || fullName().contains(".internal.");
    }

    boolean isReleased() {
        return isPublic && !isInInternalPackage();
    }

    boolean isInLibrary() {
        return !Set.of("cli", "benchmarks").contains(module)
                && !packageName.equals("org.muster.spark.internal.command");
    }
}
