/**
 * Pretrained encoders, which turn pictures and text into features. Start at {@link
 * dev.caucus.embed.Encoders}.
 */
@NullMarked
package dev.caucus.embed;

import org.jspecify.annotations.NullMarked;
