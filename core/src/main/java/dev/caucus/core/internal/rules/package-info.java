/** The voting rules, one a file. They see a {@link dev.caucus.core.internal.rules.RuleContext}. */
@NullMarked
package dev.caucus.core.internal.rules;

import org.jspecify.annotations.NullMarked;
