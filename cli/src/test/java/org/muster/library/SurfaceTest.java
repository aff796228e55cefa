package org.muster.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.spi.Backend;
import org.muster.inference.CommonsMath;

/** What callers see of the library. */
class SurfaceTest {
    @Test
    void exportedSignaturesNameOnlyExportedTypesAndTheJdks() {
        assertThat(Library.exportedTypes()).hasSizeGreaterThan(80);
        List<String> leaks = Library.exportedTypes().stream()
                .flatMap(type -> leaks(type).stream()
                        .filter(named -> !(type == CommonsMath.class
                                && named.getName().startsWith("org.apache.commons.math3.optim.")))
                        .map(named -> type.getName() + " shows " + named.getName()))
                .toList();
        assertThat(leaks).isEmpty();
    }

    @Test
    void theCheckLooksInsideArraysAndTypeArguments() {
        assertThat(leaks(Leaky.class)).containsExactlyInAnyOrder(Backend.class, Library.class);
    }

    interface Leaky {
        List<? extends Backend[]> internal();

        <T extends Library> List<T> hidden();
    }

    @Test
    void eachExportedPackageIsDescribedAndNoneIsInternal() {
        for (Library.Module module : Library.MODULES) {
            for (String name : module.exports()) {
                assertThat(name).doesNotContain("internal");
                assertThat(module.folder().resolve("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content()
                        .startsWith("/**");
            }
        }
    }

    private static List<Class<?>> leaks(Class<?> type) {
        Deque<Type> pending = new ArrayDeque<>(signatures(type));
        Set<Type> seen = new HashSet<>();
        List<Class<?>> leaks = new ArrayList<>();
        while (!pending.isEmpty()) {
            Type next = pending.pop();
            if (seen.add(next)) {
                parts(next).forEach(pending::add);
                if (next instanceof Class<?> named && !mayBeShown(named)) {
                    leaks.add(named);
                }
            }
        }
        return leaks;
    }

    private static boolean mayBeShown(Class<?> type) {
        return type.isArray() || type.getPackageName().startsWith("java.") || Library.isExported(type);
    }

    private static List<Type> signatures(Class<?> type) {
        List<Type> types = new ArrayList<>(List.of(type.getGenericInterfaces()));
        types.addAll(List.of(type.getTypeParameters()));
        Stream.ofNullable(type.getGenericSuperclass()).forEach(types::add);
        Arrays.stream(type.getDeclaredFields())
                .filter(field -> Library.isVisible(field.getModifiers()))
                .forEach(field -> types.add(field.getGenericType()));
        Stream.<Executable[]>of(type.getDeclaredMethods(), type.getDeclaredConstructors())
                .flatMap(Arrays::stream)
                .filter(member -> Library.isVisible(member.getModifiers()))
                .forEach(member -> {
                    types.addAll(List.of(member.getGenericParameterTypes()));
                    types.addAll(List.of(member.getGenericExceptionTypes()));
                    if (member instanceof Method method) {
                        types.add(method.getGenericReturnType());
                    }
                });
        return types;
    }

    private static Stream<? extends Type> parts(Type type) {
        return switch (type) {
            case Class<?> plain -> Stream.ofNullable(plain.componentType());
            case GenericArrayType array -> Stream.of(array.getGenericComponentType());
            case ParameterizedType generic ->
                Stream.concat(Stream.of(generic.getRawType()), Stream.of(generic.getActualTypeArguments()));
            case WildcardType wildcard ->
                Stream.concat(Stream.of(wildcard.getLowerBounds()), Stream.of(wildcard.getUpperBounds()));
            case TypeVariable<?> variable -> Stream.of(variable.getBounds());
            default -> throw new AssertionError(type);
        };
    }
}
