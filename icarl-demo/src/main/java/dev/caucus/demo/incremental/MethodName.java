package dev.caucus.demo.incremental;

/** What chooses a run's exemplars, by its name in files and its title in reports. */
public record MethodName(String name, String title) {
  @Override
  public String toString() {
    return name;
  }
}
