sylva-tag 1
start S
sleeps: (S NP! (VP (V sleeps)))
Bill: (NP Bill)
really: (VP (RB really) VP*) [0.5]
