/** The OpenCL distance back end. */
@NullMarked
package dev.caucus.gpu;

import org.jspecify.annotations.NullMarked;
