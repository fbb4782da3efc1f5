/** The statistics by which experiments compare methods. */
@NullMarked
package dev.caucus.demo.stats;

import org.jspecify.annotations.NullMarked;
