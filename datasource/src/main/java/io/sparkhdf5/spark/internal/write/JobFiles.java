package io.sparkhdf5.spark.internal.write;

import io.sparkhdf5.engine.write.Hdf5Writer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The changes that a job's commit makes in its folder, kept so that they can be undone. Old files
 * are only moved aside until all the new ones are in place. Paths are relative to the folder.
 */
final class JobFiles {
  private static final Logger LOG = LoggerFactory.getLogger(JobFiles.class);
  private static final String ASIDE_PREFIX = "_replaced-";

  /** Writes a file to a destination. */
  interface Content {
    void writeTo(Hdf5Writer.Destination destination) throws IOException;
  }

  private final FileSystem fileSystem;
  private final Path folder;
  private final Path aside;
  private final boolean folderIsNew;
  private final List<String> added = new ArrayList<>();
  private final List<String> movedAside = new ArrayList<>();

  JobFiles(WriteJob job, Configuration configuration) throws IOException {
    folder = job.folder();
    fileSystem = folder.getFileSystem(configuration);
    aside = new Path(folder, ASIDE_PREFIX + job.id());
    folderIsNew = !fileSystem.exists(folder);
  }

  /** Hadoop would take what precedes a colon in a name for a scheme. */
  static Path resolve(Path base, String relative) {
    return new Path(base + "/" + relative);
  }

  /** Returns the names in a folder, less those in which jobs are at work. */
  List<String> namesIn(String relative) throws IOException {
    Path path = resolve(folder, relative);
    return !fileSystem.exists(path)
        ? List.of()
        : Stream.of(fileSystem.listStatus(path))
            .map(status -> status.getPath().getName())
            .filter(
                name ->
                    name.contains("=")
                        || !(name.equals("_temporary")
                            || name.startsWith("__magic")
                            || name.startsWith(ASIDE_PREFIX)))
            .toList();
  }

  void moveAside(String relative) throws IOException {
    if (fileSystem.exists(resolve(folder, relative))) {
      move(resolve(folder, relative), resolve(aside, relative));
      movedAside.add(relative);
    }
  }

  private void move(Path from, Path to) throws IOException {
    if (!fileSystem.mkdirs(to.getParent()) || !fileSystem.rename(from, to)) {
      throw new IOException("Cannot move " + from + " to " + to);
    }
  }

  /** Notes a file that a committer is about to put in place. */
  void expect(String relative) {
    added.add(relative);
  }

  /** Writes a file out of sight, and then puts it in the place of any other of its name. */
  void put(String relative, Content content) throws IOException {
    Path hidden = new Path(aside, "_new.tmp");
    content.writeTo(() -> fileSystem.create(hidden, true));
    moveAside(relative);
    added.add(relative);
    move(hidden, resolve(folder, relative));
  }

  /** Deletes what was replaced. The job has succeeded by now, whether or not this does. */
  void keep() {
    try {
      if (!fileSystem.delete(aside, true) && fileSystem.exists(aside)) {
        throw new IOException("the file system refused");
      }
    } catch (IOException e) {
      LOG.warn("The write succeeded, but the files that it replaced are still in {}", aside, e);
    }
  }

  void undo() throws IOException {
    try {
      for (String relative : added) {
        Path path = resolve(folder, relative);
        fileSystem.delete(path, false);
        for (Path parent = path.getParent();
            parent.depth() > folder.depth();
            parent = parent.getParent()) {
          deleteIfEmpty(fileSystem, parent);
        }
      }
      for (String relative : movedAside) {
        Path path = resolve(folder, relative);
        // A rename onto a folder would move into it.
        fileSystem.delete(path, true);
        move(resolve(aside, relative), path);
      }
    } catch (IOException e) {
      throw new IOException(
          "The failed write could not be undone. Any earlier file that is missing from "
              + folder
              + " is in "
              + aside,
          e);
    }
    fileSystem.delete(aside, true);
    if (folderIsNew) {
      deleteIfEmpty(fileSystem, folder);
    }
  }

  static void deleteIfEmpty(FileSystem fileSystem, Path path) {
    try {
      fileSystem.delete(path, false);
    } catch (IOException e) {
      LOG.debug("{} is in use", path, e);
    }
  }
}
