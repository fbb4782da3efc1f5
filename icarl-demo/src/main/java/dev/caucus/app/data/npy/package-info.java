/** NumPy's {@code .npy} and {@code .npz} files. Pickled objects are never read. */
@NullMarked
package dev.caucus.app.data.npy;

import org.jspecify.annotations.NullMarked;
