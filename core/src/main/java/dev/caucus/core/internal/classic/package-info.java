/** The classic methods of instance selection, one a file. Not part of the supported API. */
@NullMarked
package dev.caucus.core.internal.classic;

import org.jspecify.annotations.NullMarked;
