package dev.caucus.app.command.coreset;

import dev.caucus.app.images.Image;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The positions of a batch or a slice: from {@code from} up to, but without, {@code to}. */
record Span(int from, int to) {
  /**
   * Cuts a sequence into spans of one size, and a shorter last. A last image on its own joins the
   * span before: batch norm cannot take it, and PyTorch convolves it another way, with a warning.
   */
  static List<Span> cut(int count, int size) {
    int last = Math.max(0, count - 2) / size;
    return IntStream.rangeClosed(0, last)
        .mapToObj(i -> new Span(i * size, i == last ? count : (i + 1) * size))
        .toList();
  }

  int[] of(int[] rows) {
    return Arrays.copyOfRange(rows, from, to);
  }

  List<byte[]> pixelsOf(List<Image> images) {
    return images.subList(from, to).stream().map(Image::pixels).toList();
  }
}
