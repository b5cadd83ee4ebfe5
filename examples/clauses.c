// Codes each clause of examples/sample.mrg by its subject, and by whether it has an object.
node: S|S-*

coding_query:
1: {
  pronoun: (S* iDoms NP-SBJ*) AND (NP-SBJ* iDomsOnly PRP)
  empty:   (S* iDoms NP-SBJ*) AND (NP-SBJ* iDomsOnly -NONE-)
  noun:    (S* iDoms NP-SBJ*)
}
2: {
  object: (VP iDoms NP)
  none:   ELSE
}
