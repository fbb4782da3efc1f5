/** Online learning from one pass over the data, with replay from a memory that the stream feeds. */
@NullMarked
package dev.caucus.demo.stream;

import org.jspecify.annotations.NullMarked;
