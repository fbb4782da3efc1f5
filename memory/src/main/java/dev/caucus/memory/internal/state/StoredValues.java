package dev.caucus.memory.internal.state;

import java.io.IOException;
import java.util.List;

/** The encoded exemplars of one commit. They stay readable, from any thread, until released. */
public interface StoredValues {
  /** Returns a copy of a value, or says in a clause what is wrong with it. */
  byte[] read(long id) throws IOException;

  /** The CRC-32C of a value as it was stored. */
  int checksum(long id);

  /** Checks what the files hold besides the values. */
  List<String> fileProblems();

  void release();
}
