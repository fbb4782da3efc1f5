package dev.caucus.gpu;

import org.jspecify.annotations.Nullable;

/**
 * Ends an election that an OpenCL device cannot carry out: the device is too small, cannot compile
 * the kernel, or has failed a transfer or a run. Nothing that it computed is kept.
 */
public final class OpenClException extends UnsupportedOperationException {
  private static final long serialVersionUID = 1L;

  OpenClException(String device, String problem, @Nullable Throwable cause) {
    super(device + " " + problem + "; use another device or back end", cause);
  }
}
