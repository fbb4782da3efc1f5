package dev.caucus.data.column;

import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ReadRequest;
import java.util.function.IntFunction;

/**
 * What is settled about a table before its cells are collected.
 *
 * @param place how a message points at a row
 * @param list the column whose lists are the features, or {@link Columns#NONE}
 */
public record TableSchema(
    ReadRequest request,
    Columns columns,
    Columns.Roles roles,
    NumberNotation notation,
    IntFunction<String> place,
    int list) {}
