/** The architectures, all for images of 32x32 pixels. */
@NullMarked
package dev.caucus.demo.nn.model;

import org.jspecify.annotations.NullMarked;
