package dev.caucus.cli.options;

import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import java.util.function.Consumer;

/** Words the advice of a message for the command line. */
public final class SettingFlags {
  private SettingFlags() {}

  public static String word(Message message) {
    return message.text(SettingFlags::flagOf);
  }

  /** Passes worded messages on. */
  public static Consumer<Message> wordingFor(Consumer<String> lines) {
    return message -> lines.accept(word(message));
  }

  private static String flagOf(Setting setting) {
    return switch (setting) {
      case LABEL_FILE -> "--labels";
      case LABEL_COLUMN -> "--label-column";
      case IGNORED_COLUMNS -> "--ignore";
      case CATEGORY_COLUMNS -> "--categories";
      case FEATURE_ARRAY -> "--array";
      case EMBEDDED_COLUMNS -> "--embed";
      case SHEET -> "--sheet";
      case ENCODING -> "--encoding";
      case SEPARATOR -> "--separator";
      case DECIMAL_MARK -> "--decimal";
      case HEADER -> "--header";
      case NO_HEADER -> "--no-header";
      case SKIPPED_LINES -> "--skip-lines";
      case GAPS -> "--gaps";
      case GAP_WORDS -> "--gap-words";
      case TEXT_COLUMNS -> "--text-columns";
      case RESCALING -> "--rescale";
      case IMAGE_SOURCE -> "--data";
      case HEAP_SIZE -> "CAUCUS_JAVA_OPTS=-Xmx...";
    };
  }
}
