/** iCaRL: a network learns a few classes at a time, and replays an elected memory. */
@NullMarked
package dev.caucus.demo.icarl;

import org.jspecify.annotations.NullMarked;
