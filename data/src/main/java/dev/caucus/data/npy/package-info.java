/** NumPy's {@code .npy} and {@code .npz} files, and safetensors. Pickles are never read. */
@NullMarked
package dev.caucus.data.npy;

import org.jspecify.annotations.NullMarked;
