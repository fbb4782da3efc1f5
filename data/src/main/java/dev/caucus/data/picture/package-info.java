/** Picture files, decoded as a viewer shows them, and the layout of their folders. */
@NullMarked
package dev.caucus.data.picture;

import org.jspecify.annotations.NullMarked;
