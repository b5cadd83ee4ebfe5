sylva-tag 1
# The copy language: any string of a and b, twice. No context-free grammar has it.
start S
empty:  (S ε)
wrap-a: (S@NA a (S S* a)) [0.3]
wrap-b: (S@NA b (S S* b)) [0.3]
