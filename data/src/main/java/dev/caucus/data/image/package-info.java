/** Labelled images: CIFAR, a folder of pictures, and the bundled sample. */
@NullMarked
package dev.caucus.data.image;

import org.jspecify.annotations.NullMarked;
