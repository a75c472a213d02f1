package io.sparkhdf5.spark.internal.options;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Serializable;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** Options as the user gave them. Keys and keyword values ignore case and surrounding spaces. */
public final class OptionMap implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Flag {
    TRUE,
    FALSE
  }

  private final TreeMap<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public OptionMap(Map<String, String> options) {
    options.forEach((key, value) -> values.put(key.strip(), value));
  }

  public Map<String, String> asMap() {
    return Collections.unmodifiableMap(values);
  }

  /** Returns these options with some added or replaced. */
  public OptionMap with(Map<String, String> changes) {
    OptionMap changed = new OptionMap(values);
    changed.values.putAll(new OptionMap(changes).values);
    return changed;
  }

  public Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key));
  }

  public boolean flag(String key, boolean fallback) {
    return keyword(key, fallback ? Flag.TRUE : Flag.FALSE) == Flag.TRUE;
  }

  public <E extends Enum<E>> E keyword(String key, E fallback) {
    List<E> keywords = List.of(fallback.getDeclaringClass().getEnumConstants());
    return text(key)
        .map(
            given ->
                keywords.stream()
                    .filter(value -> value.name().equalsIgnoreCase(given.strip()))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            invalid(
                                key,
                                keywords.stream()
                                    .map(value -> value.name().toLowerCase(Locale.ROOT))
                                    .collect(joining(", ", "one of ", "")))))
        .orElse(fallback);
  }

  /** Parses a value, less its surrounding spaces. If the parser rejects it, the forms are shown. */
  public <T> Optional<T> parsed(String key, String forms, Function<String, T> parser) {
    return text(key)
        .map(
            value -> {
              try {
                return parser.apply(value.strip());
              } catch (IllegalArgumentException | DateTimeException e) {
                throw invalid(key, forms);
              }
            });
  }

  public IllegalArgumentException invalid(String key, String forms) {
    return new IllegalArgumentException(
        "The hdf5 option " + key + " is '" + values.get(key) + "', but must be " + forms);
  }

  /** Returns the paths that were given to {@code load}, or as the option {@code path}. */
  public List<String> paths() {
    List<String> paths =
        new ArrayList<>(
            parsed("paths", "a JSON array of paths", OptionMap::parseArray).orElse(List.of()));
    text("path").ifPresent(paths::add);
    return paths;
  }

  /** Parses a JSON array of strings, the form in which Spark passes a list. */
  public static List<String> parseArray(String json) {
    try {
      return List.of(new ObjectMapper().readValue(json, String[].class));
    } catch (IOException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
