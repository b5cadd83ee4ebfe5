package sylva.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import sylva.treebanks.split.Directories;
import sylva.treebanks.split.Split;

/**
 * A split, with what it takes to open its file.
 *
 * @param file the file's number among all, since one may be named twice
 * @param found whether the file lies in a directory that was named, and so may be no treebank
 */
record Piece(int file, URI path, long size, boolean found, Split split) implements Serializable {
  HadoopFile open(Configuration configuration) throws IOException {
    return new HadoopFile(new Path(path), size, configuration);
  }

  boolean isIndex() {
    return Directories.isIndex(split.name());
  }

  Piece with(Split other) {
    return new Piece(file, path, size, found, other);
  }
}
