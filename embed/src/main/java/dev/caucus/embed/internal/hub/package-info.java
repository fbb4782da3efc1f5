/** Downloads, and the files of a model in a folder or on the Hugging Face hub. */
@NullMarked
package dev.caucus.embed.internal.hub;

import org.jspecify.annotations.NullMarked;
