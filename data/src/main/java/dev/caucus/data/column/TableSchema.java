package dev.caucus.data.column;

import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ReadRequest;
import java.util.function.IntFunction;

/**
 * What is settled about a table before its cells are collected.
 *
 * @param place how a message points at a row
 */
public record TableSchema(
    ReadRequest request,
    Columns columns,
    Columns.Roles roles,
    NumberNotation notation,
    IntFunction<String> place) {}
