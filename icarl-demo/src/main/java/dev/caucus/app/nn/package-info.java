/** What the trainers share of PyTorch: start-up, the device, and batches of images. */
@NullMarked
package dev.caucus.app.nn;

import org.jspecify.annotations.NullMarked;
