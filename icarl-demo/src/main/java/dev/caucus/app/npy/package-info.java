/** NumPy's {@code .npy} and {@code .npz} files. Pickled objects are never read. */
@NullMarked
package dev.caucus.app.npy;

import org.jspecify.annotations.NullMarked;
