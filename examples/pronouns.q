// Clauses with a pronoun as their subject.
node: S|S-*
query: (S* iDoms NP-SBJ*) AND (NP-SBJ* iDomsOnly PRP)
