/** PyTorch's start-up, and the operators that DJL does not bind. */
@NullMarked
package dev.caucus.embed.internal.torch;

import org.jspecify.annotations.NullMarked;
