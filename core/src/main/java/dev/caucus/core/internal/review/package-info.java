/** The review of labels: which rows are copies, and what the others say of each label. */
@NullMarked
package dev.caucus.core.internal.review;

import org.jspecify.annotations.NullMarked;
