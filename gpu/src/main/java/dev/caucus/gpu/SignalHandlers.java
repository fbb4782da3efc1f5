package dev.caucus.gpu;

import org.jspecify.annotations.Nullable;

/**
 * Takes SIGSEGV back from LLVM, with which PoCL and other drivers compile kernels.
 *
 * <p>The JVM faults on purpose, for null checks and safepoints. LLVM's one-shot handler survives
 * that by putting the JVM's handlers back, but if two threads fault at once the second kills the
 * process without a word. So one thread springs the trap right after compiling, while our others
 * wait.
 */
final class SignalHandlers {
  private static volatile int @Nullable [] nothing;

  private SignalHandlers() {}

  @SuppressWarnings("NullAway")
  static void restore() {
    try {
      nothing[0] = 0;
    } catch (NullPointerException expected) {
      // The fault behind it was the purpose.
    }
  }
}
