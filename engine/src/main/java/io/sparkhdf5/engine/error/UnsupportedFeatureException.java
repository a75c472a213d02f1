package io.sparkhdf5.engine.error;

/** The file is valid, but uses a feature or passes a limit that this reader refuses. */
public final class UnsupportedFeatureException extends Hdf5Exception {
  private static final long serialVersionUID = 1L;

  public UnsupportedFeatureException(String problem) {
    super(problem);
  }
}
