package io.sparkhdf5.engine.error;

import org.jspecify.annotations.Nullable;

/**
 * A problem with a file's content or with what was asked of it.
 *
 * <p>Failures of the byte source are never wrapped in this type, so callers can tell a bad file
 * from a bad network.
 */
public abstract sealed class Hdf5Exception extends RuntimeException
    permits CorruptFileException, UnsupportedFeatureException, InvalidRequestException {
  private static final long serialVersionUID = 1L;

  private @Nullable String location;

  Hdf5Exception(String problem) {
    super(problem);
  }

  /**
   * Names where the problem lies, as {@code file} or {@code file:/object}. The first call wins,
   * since the innermost caller knows best.
   *
   * @return this exception
   */
  public final Hdf5Exception at(String location) {
    if (this.location == null) {
      this.location = location;
    }
    return this;
  }

  /** Returns the message without the location. */
  public final String problem() {
    return String.valueOf(super.getMessage());
  }

  @Override
  public final String getMessage() {
    return location == null ? problem() : location + ": " + problem();
  }
}
