package io.sparkhdf5.engine.error;

/** The file is fine, but the request does not fit it: a wrong path, selection or option. */
public final class InvalidRequestException extends Hdf5Exception {
  private static final long serialVersionUID = 1L;

  public InvalidRequestException(String problem) {
    super(problem);
  }
}
