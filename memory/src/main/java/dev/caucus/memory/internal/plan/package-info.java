/** Works out what the next commit holds: quotas, elections and shrinking. It touches no store. */
@NullMarked
package dev.caucus.memory.internal.plan;

import org.jspecify.annotations.NullMarked;
