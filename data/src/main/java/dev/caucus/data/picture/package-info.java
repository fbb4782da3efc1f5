/** Decodes picture files to their true colours. */
@NullMarked
package dev.caucus.data.picture;

import org.jspecify.annotations.NullMarked;
