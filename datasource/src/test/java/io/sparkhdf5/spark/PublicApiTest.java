package io.sparkhdf5.spark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public stays public, so nothing joins or leaves the API unnoticed. */
class PublicApiTest {
  private static final Path RECORD = Path.of("src/test/resources/api.txt");
  private static final Path FOUND = Path.of("target/api.txt");

  private static final List<String> API =
      new ClassFileImporter()
              .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
              .importPackages("io.sparkhdf5")
              .stream()
              .filter(type -> !type.getPackageName().contains(".internal"))
              .<Class<?>>map(JavaClass::reflect)
              .filter(PublicApiTest::isVisible)
              .sorted(Comparator.comparing(Class::getName))
              .flatMap(PublicApiTest::declarations)
              .toList();

  @Test
  void isAsRecorded() throws IOException {
    Files.write(FOUND, API);
    assertThat(API)
        .as("%s may gain lines from %s, but a line that it loses breaks programs", RECORD, FOUND)
        .containsExactlyElementsOf(Files.readAllLines(RECORD));
  }

  @Test
  void namesNoInternalType() {
    assertThat(API).isNotEmpty().noneMatch(line -> line.contains(".internal."));
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private static Stream<String> declarations(Class<?> type) {
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass())
                    .filter(parent -> parent != Object.class),
                Stream.of(type.getGenericInterfaces()))
            .map(parent -> " : " + parent.getTypeName());
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Stream::of)
            .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
            .filter(
                member ->
                    !member.isSynthetic() && !member.getName().matches("equals|hashCode|toString"))
            .map(member -> "  " + spelled(member).replace(type.getName() + ".", ""))
            .sorted();
    // Later JDKs spell sealed types differently.
    String head = Modifier.toString(type.getModifiers()) + " " + type.getName();
    return Stream.concat(Stream.of(head + supertypes.collect(joining())), members);
  }

  private static String spelled(Member member) {
    return member instanceof Field field
        ? field.toGenericString()
        : ((Executable) member).toGenericString();
  }
}
