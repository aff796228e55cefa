package org.muster.architecture;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules that the source of every module keeps. */
class ArchitectureTest {
    private static final Pattern FLAG = Pattern.compile("(?<![\\w!-])--[A-Za-z][\\w-]*");

    /** Other programs' flags, and a whole command to run. None stands for an option of a library. */
    private static final Pattern NO_OPTION =
            Pattern.compile("--add-modules|--enable-native-access|docker run --gpus|muster backends --verify");

    private static List<SourceClass> project;

    @BeforeAll
    static void readTheProject() throws IOException {
        project = SourceClass.allIn(Path.of(".."));
        assertThat(project).extracting(SourceClass::module).contains("hmm-core", "models", "cli", "spark");
    }

    @Test
    void noInternalPackageDependsOnItself() {
        assertThat(cycles(project)).isEmpty();
    }

    @Test
    void aSimpleNameMeansOneClassUnlessAllThatHaveItAreReleased() {
        assertThat(sharedNames(project)).isEmpty();
    }

    @Test
    void noLibraryWordsAnOptionAsAFlag() {
        assertThat(flags(project)).isEmpty();
    }

    /** Returns each set of internal packages that all depend on each other. */
    private static List<Set<String>> cycles(List<SourceClass> classes) {
        Map<String, Set<String>> uses = new TreeMap<>();
        classes.stream()
                .filter(SourceClass::isInInternalPackage)
                .forEach(each -> uses.computeIfAbsent(each.packageName(), _ -> new TreeSet<>())
                        .addAll(each.qualifiers()));
        Map<String, Set<String>> reaches = new TreeMap<>();
        uses.keySet().forEach(start -> reaches.put(start, reachable(start, uses)));
        return reaches.keySet().stream()
                .<Set<String>>map(start -> new TreeSet<>(reaches.get(start).stream()
                        .filter(other -> reaches.get(other).contains(start))
                        .toList()))
                .filter(cycle -> cycle.size() > 1)
                .distinct()
                .toList();
    }

    private static Set<String> reachable(String start, Map<String, Set<String>> uses) {
        Set<String> found = new TreeSet<>();
        for (Deque<String> pending = new ArrayDeque<>(List.of(start)); !pending.isEmpty(); ) {
            String next = pending.pop();
            if (uses.containsKey(next) && found.add(next)) {
                pending.addAll(uses.get(next));
            }
        }
        return found;
    }

    private static List<String> sharedNames(List<SourceClass> classes) {
        return classes.stream().collect(groupingBy(SourceClass::name, TreeMap::new, toList())).values().stream()
                .filter(alike -> alike.size() > 1 && !alike.stream().allMatch(SourceClass::isReleased))
                .map(alike -> alike.stream().map(SourceClass::fullName).collect(joining(" and ")))
                .toList();
    }

    private static List<String> flags(List<SourceClass> classes) {
        return classes.stream()
                .filter(SourceClass::isInLibrary)
                .flatMap(each -> each.strings().stream()
                        .flatMap(text -> FLAG.matcher(NO_OPTION.matcher(text).replaceAll(""))
                                .results())
                        .map(flag -> each.fullName() + ": " + flag.group()))
                .toList();
    }

    @Nested
    class InASmallProject {
        @TempDir
        private Path root;

        private void write(String module, String packageName, String source) throws IOException {
            Path folder = Files.createDirectories(root.resolve(module, "src/main/java"));
            Files.writeString(Files.createTempFile(folder, "Source", ".java"), "package " + packageName + ";" + source);
        }

        @Test
        void aCycleIsFoundThroughImportsStaticImportsAndFullNames() throws IOException {
            write("data", "data.internal.a", "import data.internal.b.B; class A {}");
            write("data", "data.internal.b", "import static data.internal.c.C.ONE; class B {}");
            write("data", "data.internal.c", "class C { data.internal.a.A a; }");
            write("data", "data.internal", "import data.internal.a.A; import data.Counts; class Above {}");
            write("data", "data", "import data.internal.Above; class Counts {}");
            write("gpu", "gpu.d", "import gpu.e.E; class D {}");
            write("gpu", "gpu.e", "import gpu.d.D; class E {}");

            assertThat(cycles(SourceClass.allIn(root)))
                    .containsExactly(
                            Set.of("data.internal.a", "data.internal.b", "data.internal.c"), Set.of("gpu.d", "gpu.e"));
        }

        @Test
        void aSharedNameIsFoundUnlessBothAreReleased() throws IOException {
            write("data", "data", "public class Summary {} public class Table {} public class Grid {}");
            write("models", "models", "public class Summary {} class Table {}");
            write("models", "models.internal", "public class Grid { class Summary {} }");

            assertThat(sharedNames(SourceClass.allIn(root)))
                    .containsExactly("data.Grid and models.internal.Grid", "data.Table and models.Table");
        }

        @Test
        void aFlagIsFoundInALibrarysStringsAlone() throws IOException {
            write(
                    "models",
                    "models",
                    "/** --K */ class A { int i = --j; String s = \"Give --periods, and --add-modules\"; }");
            write("cli", "cli", "class B { String s = \"--json\"; }");

            assertThat(flags(SourceClass.allIn(root))).containsExactly("models.A: --periods");
        }
    }
}
