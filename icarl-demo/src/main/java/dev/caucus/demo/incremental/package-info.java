/**
 * What icarl and stream share: classes that arrive in steps, the test after each, and the results.
 */
@NullMarked
package dev.caucus.demo.incremental;

import org.jspecify.annotations.NullMarked;
