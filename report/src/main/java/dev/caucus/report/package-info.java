/** What the commands' reports are made of: pages, tables, charts, provenance and results files. */
@NullMarked
package dev.caucus.report;

import org.jspecify.annotations.NullMarked;
