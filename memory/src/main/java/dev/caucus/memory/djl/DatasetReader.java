package dev.caucus.memory.djl;

import ai.djl.ndarray.NDManager;
import ai.djl.training.dataset.Batch;
import ai.djl.training.dataset.BatchSampler;
import ai.djl.training.dataset.Dataset;
import ai.djl.training.dataset.RandomAccessDataset;
import ai.djl.translate.TranslateException;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;

/** Reads one pass over a data set, and then the rows that its {@code dropLast} has left out. */
final class DatasetReader {
  private final List<Sample<float[]>> samples = new ArrayList<>();
  private final Set<Object> indices = new HashSet<>();
  private final Set<Integer> batchSizes = new HashSet<>();

  private DatasetReader() {}

  static List<Sample<float[]>> read(Dataset data, NDManager manager)
      throws IOException, TranslateException {
    DatasetReader reader = new DatasetReader();
    reader.take(data.getData(manager));
    if (data instanceof RandomAccessDataset rows && reader.hasDroppedLast(rows.size())) {
      Iterable<Long> rest =
          LongStream.range(0, rows.size())
              .boxed()
              .filter(row -> !reader.indices.contains(row))
              .toList();
      reader.take(rows.getData(manager, new BatchSampler(all -> rest.iterator(), 64, false)));
    }
    return reader.samples;
  }

  /**
   * DJL does not tell. A sampler that picks some rows on purpose seldom leaves less than a batch.
   */
  private boolean hasDroppedLast(long rows) {
    long missing = rows - samples.size();
    return missing > 0
        && indices.size() == samples.size()
        && batchSizes.size() <= 1
        && batchSizes.stream().allMatch(size -> missing < size);
  }

  private void take(Iterable<Batch> batches) {
    for (Batch batch : batches) {
      try (batch) {
        int[] labels = BatchLabels.read(batch, samples.size());
        samples.addAll(Sample.listOf(labels, Batches.rowsOf(Batches.storableInputsOf(batch))));
        batchSizes.add(batch.getSize());
        indices.addAll(Objects.requireNonNullElse(batch.getIndices(), List.of()));
      }
    }
  }
}
