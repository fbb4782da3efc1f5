package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.caucus.core.SelectionMethod;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Compares the public classes and the command line with their committed listing. */
class ApiTest {
  private static final Path LISTING = Path.of(System.getProperty("caucus.root"), ".config/api.txt");

  private final SortedSet<String> api = new TreeSet<>();

  @Test
  void nothingIsBrokenAndNothingIsAddedByAccident() throws IOException {
    ArchitectureTest.CAUCUS.stream()
        .filter(
            type ->
                !type.getPackageName()
                    .matches("dev.caucus.(data|report|demo|cli).*|.*\\.internal.*"))
        .map(JavaClass::reflect)
        .filter(ApiTest::isVisible)
        .forEach(this::describe);
    Main.COMMANDS.forEach(command -> describe(new CommandLine(command).getCommandSpec()));
    Stream.of(SelectionMethod.values()).forEach(method -> api.add("caucus method " + method));

    assertThat(api)
        .as("public API that names an internal type")
        .noneMatch(line -> line.contains(".internal."));
    List<String> promised = Files.readAllLines(LISTING);
    // A required option may become optional.
    promised.stream()
        .filter(line -> api.contains(line.replaceFirst(", required$", "")))
        .forEach(api::add);
    assertThat(promised.stream().filter(line -> !api.contains(line)))
        .as("promised API that is gone or changed")
        .isEmpty();
    if (Boolean.getBoolean("caucus.extendApi")) {
      Files.writeString(LISTING, String.join("\n", api) + "\n");
    } else {
      assertThat(api.stream().filter(line -> !promised.contains(line)))
          .as("new API; to support it for good, run this test with -Dcaucus.extendApi")
          .isEmpty();
    }
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private void describe(Class<?> type) {
    String kind =
        type.isInterface()
            ? "interface"
            : type.isRecord() ? "record" : type.isEnum() ? "enum" : "class";
    String owner = type.getName() + ": ";
    // With the abstract methods on its own line, an interface that gains one counts as broken.
    String toImplement =
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .map(method -> " " + method.getName() + "/" + method.getParameterCount())
            .sorted()
            .collect(Collectors.joining());
    String closed = Modifier.isFinal(type.getModifiers()) || type.isSealed() ? "closed " : "";
    api.add(
        owner
            + closed
            + kind
            + (type.getTypeParameters().length == 0 ? "" : " " + List.of(type.getTypeParameters()))
            + toImplement);
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .map(Type::getTypeName)
        .forEach(parent -> api.add(owner + "is a " + shorten(parent)));
    Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .<Member>flatMap(Stream::of)
        .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .filter(
            member ->
                !member.isSynthetic() && !member.getName().matches("equals|hashCode|toString"))
        .map(
            member ->
                member instanceof Executable call
                    ? call.toGenericString()
                    : ((Field) member).toGenericString())
        .forEach(member -> api.add(owner + shorten(member.replace(type.getName() + ".", ""))));
  }

  private static String shorten(String signature) {
    return signature.replaceAll("public |final |java\\.lang\\.|java\\.util\\.(function\\.)?", "");
  }

  private void describe(CommandSpec command) {
    String name = "caucus " + command.qualifiedName();
    api.add(name);
    for (ArgSpec argument : command.args()) {
      String shape = " takes " + argument.arity() + (argument.required() ? ", required" : "");
      if (argument instanceof OptionSpec option) {
        Stream.of(option.names()).forEach(flag -> api.add(name + " " + flag + shape));
      } else {
        api.add(name + " " + argument.paramLabel() + shape);
      }
    }
    command.subcommands().values().forEach(child -> describe(child.getCommandSpec()));
  }
}
