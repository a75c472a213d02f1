package io.sparkhdf5.spark;

import java.net.URI;
import org.apache.hadoop.fs.FilterFileSystem;

/** A {@link CountingFileSystem} that the connector takes for an object store. */
public final class RemoteFileSystem extends FilterFileSystem {
  public RemoteFileSystem() {
    super(
        new CountingFileSystem() {
          @Override
          public URI getUri() {
            return URI.create("remote:///");
          }
        });
  }

  /** Makes the scheme known to the session, and returns a local path under it. */
  public static String remote(Object path) {
    TestSpark.spark().conf().set("fs.remote.impl", RemoteFileSystem.class.getName());
    return "remote:" + path;
  }
}
