package dev.caucus.data.input;

import dev.caucus.data.io.UserException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Names the formats that are not read, and tells how to convert each. */
final class UnsupportedFormats {
  private record KnownFormat(String magic, String advice) {}

  private static final String BY_PANDAS =
      "; convert it with pandas.%s(FILE).to_parquet('data.parquet')";
  private static final String PICKLE =
      "a pickle, which is never read; if you trust it, load it in Python and save it with numpy.savez or to_parquet";
  private static final String TORCH =
      "a PyTorch file, which holds a pickle and is never read; save its tensors with safetensors.torch.save_file or numpy.savez";

  /** Patterns of a file's first bytes, as Latin-1. */
  private static final List<KnownFormat> BY_START =
      List.of(
          new KnownFormat(
              "\\x93NUMPY", "a gzipped or piped NumPy array; pass it as a plain .npy file"),
          new KnownFormat(
              "PK\\x03\\x04",
              "a gzipped or piped zip archive; pass an .npz or .xlsx as a plain file, and unpack any other"),
          new KnownFormat("PAR1\\x15", "a gzipped or piped Parquet file; pass it as a plain file"),
          new KnownFormat(
              "PARE\\P{Print}", "an encrypted Parquet file; save it without encryption"),
          new KnownFormat(
              ".{4}\\x00{4}\\{\"", "a gzipped or piped safetensors file; pass it as a plain file"),
          new KnownFormat(
              "\\xd0\\xcf\\x11\\xe0",
              "an old or encrypted Excel workbook; save it as a plain .xlsx or as CSV"),
          new KnownFormat(
              "MATLAB \\d\\.\\d MAT-file",
              "a MATLAB file; load it with scipy.io.loadmat, and save it with numpy.savez"),
          new KnownFormat(
              "\\x89HDF", "an HDF5 file; load it with h5py, and save its arrays with numpy.savez"),
          new KnownFormat("\\x80\\x02\\x8a\\x0al\\xfc", TORCH),
          new KnownFormat("\\x80[\\x02-\\x05]", PICKLE),
          new KnownFormat(
              "ARROW1\\x00|FEA1\\x00",
              "an Arrow or Feather file" + BY_PANDAS.formatted("read_feather")),
          new KnownFormat(
              "\\xff{4}..\\x00\\x00",
              "an Arrow stream; read it with pyarrow.ipc.open_stream, and save it as Parquet"),
          new KnownFormat(
              "ORC[\\x00-\\x08\\x0e-\\x1f]", "an ORC file" + BY_PANDAS.formatted("read_orc")),
          new KnownFormat(
              "Obj\\x01", "an Avro file; read it with fastavro or Spark, and save it as Parquet"),
          new KnownFormat(
              "SQLite format 3\\x00",
              "an SQLite database; export a table with sqlite3 -header -csv"),
          new KnownFormat(
              "RD[XA][23]\\n|X\\n\\x00\\x00\\x00",
              "an R data file; load it in R, and save it with write.csv"),
          new KnownFormat("<stata_dta>", "a Stata file" + BY_PANDAS.formatted("read_stata")),
          new KnownFormat("\\$FL[23]@", "an SPSS file" + BY_PANDAS.formatted("read_spss")),
          new KnownFormat(
              "\\x00{12}\\xc2\\xea\\x81", "a SAS file" + BY_PANDAS.formatted("read_sas")),
          new KnownFormat(
              "\\x00\\x00\\x08[\\x01-\\x03]\\x00",
              "an IDX file, as of MNIST; load it with idx2numpy, and save it with numpy.save"),
          new KnownFormat(
              "version https://git-lfs",
              "a Git LFS pointer, and not the data; fetch that with git lfs pull"),
          new KnownFormat("BZh[1-9]1AY", "compressed with bzip2; unpack it, or use gzip"),
          new KnownFormat("\\xfd7zXZ", "compressed with xz; unpack it, or use gzip"),
          new KnownFormat("\\(\\xb5/\\xfd", "compressed with zstd; unpack it, or use gzip"),
          new KnownFormat("7z\\xbc\\xaf|Rar!\\x1a|.{257}ustar[\\x00 ]", "an archive; unpack it"));

  /** Binary formats that have no mark of their own. */
  private static final Map<String, String> BY_EXTENSION =
      Map.of(
          "fvecs",
          vectors("fvecs", "float32", 1),
          "ivecs",
          vectors("ivecs", "int32", 1),
          "bvecs",
          vectors("bvecs", "uint8", 4),
          "tfrecord",
          "a TFRecord file; read it with tf.data, and save its arrays with numpy.savez",
          "pkl",
          PICKLE,
          "joblib",
          PICKLE);

  private UnsupportedFormats() {}

  /** Refuses a file by its first bytes, read as Latin-1, if they are a known format's. */
  static void refuseKnown(Path file, String start) {
    for (KnownFormat format : BY_START) {
      if (Pattern.compile(format.magic(), Pattern.DOTALL).matcher(start).lookingAt()) {
        throw new UserException(file + " is " + format.advice());
      }
    }
  }

  static UserException ofBinary(Path file) {
    String unknown =
        "a binary file; expected CSV, TSV, ARFF, LIBSVM, JSON Lines, Parquet, .xlsx, .npy, .npz or safetensors";
    return new UserException(
        file + " is " + BY_EXTENSION.getOrDefault(InputFile.extensionOf(file), unknown));
  }

  /** Refuses a zip archive that holds neither arrays nor a workbook, by the names in it. */
  static UserException ofZip(Path file, List<String> entries) {
    String advice = "a zip archive with no NumPy arrays and no workbook; unpack it";
    if (entries.stream().anyMatch(name -> name.endsWith("/data.pkl"))) {
      advice = TORCH;
    } else if (entries.contains("content.xml") || entries.contains("xl/workbook.bin")) {
      advice = "an OpenDocument or a binary Excel workbook; save it as .xlsx or CSV";
    }
    return new UserException(file + " is " + advice);
  }

  private static String vectors(String name, String type, int prefix) {
    return "an .%s file of D features a row; convert it with numpy.save('x.npy', numpy.fromfile(FILE, '%s').reshape(-1, D + %s)[:, %3$s:])"
        .formatted(name, type, prefix);
  }
}
