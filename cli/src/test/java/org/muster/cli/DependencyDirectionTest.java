package org.muster.cli;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.InputSource;

/** Reads the poms and module declarations, since modules later in the build have not been compiled yet. */
class DependencyDirectionTest {
    private static final Path ROOT = Path.of("..");

    private static final Map<String, Set<String>> MAY_COMPILE_AGAINST = Map.ofEntries(
            entry("hmm-core", Set.of()),
            entry("data", Set.of()),
            entry("cpu-simd", Set.of("hmm-core")),
            entry("gpu", Set.of("hmm-core")),
            entry("contract", Set.of("hmm-core", "cpu-simd", "gpu")),
            entry("models", Set.of("hmm-core", "data")),
            entry("inference", Set.of("hmm-core")),
            entry("analysis", Set.of("hmm-core", "data", "models", "inference")),
            entry("report", Set.of("analysis")),
            entry("cli", Set.of("analysis", "report")),
            entry("spark", Set.of("hmm-core", "cpu-simd", "data", "models", "inference", "analysis")),
            entry("benchmarks", Set.of("hmm-core", "cpu-simd", "data", "models", "inference")));

    private static final Map<String, Set<String>> MAY_ALSO_RUN_WITH =
            Map.of("cli", Set.of("cpu-simd", "gpu"), "benchmarks", Set.of("gpu"));

    private static final String SHIPPED = "dependencies/dependency[not(scope='test' or scope='provided')]";

    static List<String> modules() throws IOException, XPathExpressionException {
        return inPom(".", "//modules/module[. != 'bom']");
    }

    static List<String> modulesWithSource() throws IOException, XPathExpressionException {
        return inPom(".", "//modules/module[. != 'bom' and . != 'contract' and . != 'spark']");
    }

    @Test
    void everyModuleHasARule() throws IOException, XPathExpressionException {
        assertThat(MAY_COMPILE_AGAINST.keySet()).containsExactlyInAnyOrderElementsOf(modules());
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aPomDependsOnlyOnModulesBelowIt(String module) throws IOException, XPathExpressionException {
        assertThat(siblings(module, "not(scope='runtime')")).isSubsetOf(MAY_COMPILE_AGAINST.get(module));
        List<String> runsWith = new ArrayList<>(siblings(module, "scope='runtime'"));
        runsWith.removeAll(MAY_ALSO_RUN_WITH.getOrDefault(module, Set.of()));
        assertThat(runsWith).isSubsetOf(MAY_COMPILE_AGAINST.get(module));
    }

    @Test
    void theContractSuiteShipsNothing() throws IOException, XPathExpressionException {
        assertThat(ROOT.resolve("contract/src/main")).doesNotExist();
        assertThat(inPom("contract", "//" + SHIPPED)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("modulesWithSource")
    void aModuleRequiresOnlyModulesBelowIt(String module) throws IOException {
        List<String> allowed = new ArrayList<>();
        for (String below : MAY_COMPILE_AGAINST.get(module)) {
            allowed.addAll(declared(below, "module (\\S+) \\{"));
        }
        assertThat(declared(module, "requires (?:\\w+ )*(org\\.muster\\S*);")).isSubsetOf(allowed);
    }

    @Test
    void theCoreNeedsNothingAtRunTime() throws IOException, XPathExpressionException {
        assertThat(inPom("hmm-core", "//" + SHIPPED)).isEmpty();
        assertThat(inPom(".", "/project/" + SHIPPED)).isEmpty();
        assertThat(declared("hmm-core", "requires (?!static|java\\.)(.*);")).isEmpty();
    }

    private static List<String> siblings(String module, String scope) throws IOException, XPathExpressionException {
        return inPom(module, "//dependency[groupId='org.muster' and " + scope + "]/artifactId").stream()
                .map(artifact -> artifact.replace("muster-", ""))
                .toList();
    }

    private static List<String> inPom(String module, String query) throws IOException, XPathExpressionException {
        // Maven's namespace would otherwise need a prefix on every name.
        String xml = Files.readString(ROOT.resolve(module, "pom.xml")).replaceFirst("xmlns=\"[^\"]*\"", "");
        List<String> texts = new ArrayList<>();
        XPathFactory.newInstance()
                .newXPath()
                .evaluateExpression(query, new InputSource(new StringReader(xml)), XPathNodes.class)
                .forEach(node -> texts.add(node.getTextContent()));
        return texts;
    }

    private static List<String> declared(String module, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(ROOT.resolve(module, "src/main/java/module-info.java")))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
