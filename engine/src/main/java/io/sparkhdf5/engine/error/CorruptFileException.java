package io.sparkhdf5.engine.error;

/** The file is damaged, truncated or not HDF5 at all. */
public final class CorruptFileException extends Hdf5Exception {
  private static final long serialVersionUID = 1L;

  public CorruptFileException(String problem) {
    super(problem);
  }

  /** Repeats the cause's message, which tools that show only one exception would lose. */
  public CorruptFileException(String problem, Throwable cause) {
    super(problem + " (" + cause.getMessage() + ")");
    addSuppressed(cause);
  }
}
