/** What a memory holds at one commit, all of it immutable, and what a store must do. */
@NullMarked
package dev.caucus.memory.internal.state;

import org.jspecify.annotations.NullMarked;
