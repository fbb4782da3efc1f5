package dev.caucus.app.data.table;

/** Labels that have a file of their own. */
public record LabelFile(Labels labels, SourceFile origin) {}
