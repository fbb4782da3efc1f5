package dev.caucus.data.table;

import dev.caucus.data.io.UserException;
import dev.caucus.data.picture.Folders;
import dev.caucus.data.picture.PictureCursor;
import dev.caucus.data.picture.Pictures;
import dev.caucus.data.picture.UnusablePictureException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The texts or the pictures that a data set's rows stand for. Their features come from an encoder.
 */
public sealed interface Contents {
  /** Some rows, in ascending order, which are then numbered from 0. */
  Contents only(int[] rows);

  /** A text for each row. */
  record TextRows(List<String> texts) implements Contents {
    @Override
    public TextRows only(int[] rows) {
      return new TextRows(IntStream.of(rows).mapToObj(texts::get).toList());
    }
  }

  /**
   * A picture for each row.
   *
   * @param numbers each row's number for the cursor
   * @param places what a message or the output calls a picture of that number: its path below the
   *     folder, or its row
   */
  record PictureRows(int[] numbers, IntFunction<String> places, Supplier<PictureCursor> cursors)
      implements Contents {
    @Override
    public PictureRows only(int[] rows) {
      return new PictureRows(
          IntStream.of(rows).map(row -> numbers[row]).toArray(), places, cursors);
    }

    public String placeOf(int row) {
      return places.apply(numbers[row]);
    }

    /** Small squares of some rows, in any order, by their rows. */
    public Map<Integer, BufferedImage> thumbnails(IntStream rows, int side) throws IOException {
      int[] wanted = rows.sorted().distinct().toArray();
      Map<Integer, BufferedImage> small = new ConcurrentHashMap<>();
      try (PictureCursor cursor = cursors.get()) {
        int atOnce = Pictures.threads();
        for (int from = 0; from < wanted.length; from += atOnce) {
          Map<Integer, PictureCursor.PictureFile> files = new HashMap<>();
          Arrays.stream(wanted, from, Math.min(wanted.length, from + atOnce))
              .forEach(row -> files.put(row, cursor.moveTo(numbers[row])));
          files.entrySet().parallelStream()
              .forEach(
                  each ->
                      small.put(each.getKey(), thumbnail(each.getKey(), each.getValue(), side)));
        }
      }
      return small;
    }

    private BufferedImage thumbnail(int row, PictureCursor.PictureFile file, int side) {
      try {
        return Pictures.thumbnail(Pictures.decode(file.bytes()), side);
      } catch (UnusablePictureException changed) {
        throw new UserException(
            Folders.shown(placeOf(row)) + " has changed since it was read; run the command again",
            changed);
      }
    }
  }
}
