sylva-tag 1
# The English fragment of the lecture notes of MPRI 2-27-1, "Logical and computational structures
# for linguistic modelling", examples 5.2 and 5.4.
start S

# Initial trees
likes:     (S NP! (VP (VBZ likes) NP!))
likes-wh:  (S@NA WhNP! (S NP! (VP (VBZ likes) (NP ε))))
liked-by:  (S NP! (VP (VBD liked) (PP (IN by) NP!)))
Bill:      (NP (NNP Bill))
mushrooms: (NP (NNS mushrooms))
who:       (WhNP (WP who))

# Auxiliary trees
really:    (VP (RB really) VP*)
are:       (VP (VBP are) VP*)
think:     (S NP! (VP (VB think) S*))
does:      (S@NA (VBZ does) S*)
