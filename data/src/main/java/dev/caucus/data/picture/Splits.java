package dev.caucus.data.picture;

import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where the class folders of a data set lie.
 *
 * @param training the folder whose subfolders are the classes
 * @param testing the splits that could be tested on, the likeliest first
 */
public record Splits(Path training, List<Path> testing) {
  private static final Pattern TRAINING = namePattern("train|training");
  private static final Pattern TESTING = namePattern("test|testing");
  private static final Pattern VALIDATION =
      namePattern("val|valid|validation|validate|dev|eval|evaluation");

  public static Splits of(Path given) throws IOException {
    Path folder = unwrap(given);
    List<Path> all = Folders.subfolders(folder);
    List<Path> testing =
        all.stream()
            .filter(each -> is(TESTING, each) || is(VALIDATION, each))
            .sorted(Comparator.comparingInt(Splits::priority))
            .toList();
    List<Path> training =
        all.stream()
            .filter(each -> is(TRAINING, each))
            .sorted(Comparator.comparing(each -> !Folders.nameOf(each).equals("train")))
            .toList();
    // A folder of vehicles may have a class that is called "Train", or "freight_train".
    boolean alone = training.size() + testing.size() == all.size();
    for (Path candidate : training) {
      boolean isSplit = alone || !testing.isEmpty() || Folders.nameOf(candidate).equals("train");
      if (isSplit && !Folders.subfolders(candidate).isEmpty()) {
        return new Splits(unwrap(candidate), testing);
      }
    }
    if (alone && !training.isEmpty() && !testing.isEmpty()) {
      throw new UserException(
          training.get(0)
              + " is a split with no class folders; sort its pictures into a subfolder for each class");
    }
    return new Splits(folder, List.of());
  }

  /** Steps into a folder that only holds another, as an unpacked archive often does. */
  public static Path unwrap(Path folder) throws IOException {
    List<Path> inside = Folders.subfolders(folder);
    boolean wraps =
        inside.size() == 1
            && !Files.isSymbolicLink(inside.get(0))
            && !Folders.subfolders(inside.get(0)).isEmpty();
    return wraps ? unwrap(inside.get(0)) : folder;
  }

  /** The two plain names come first, as they did before others were known. */
  private static int priority(Path split) {
    int plain = List.of("test", "val").indexOf(Folders.nameOf(split));
    return plain >= 0 ? plain : is(TESTING, split) ? 2 : 3;
  }

  private static boolean is(Pattern kind, Path folder) {
    return kind.matcher(Folders.nameOf(folder)).matches();
  }

  private static Pattern namePattern(String words) {
    return Pattern.compile(
        "(?i)(.*[\\W_])?(" + words + ")[\\W_]?(set|data|dataset|images?|imgs?|split|\\d+)?");
  }
}
