/** Three programs that use Sylva as a library. */
@org.jspecify.annotations.NullMarked
module example {
  requires sylva.treebanks;
  requires sylva.parser;
}
