/** NumPy's {@code .npy} and {@code .npz} files. Pickled objects are never read. */
@NullMarked
package dev.caucus.data.npy;

import org.jspecify.annotations.NullMarked;
