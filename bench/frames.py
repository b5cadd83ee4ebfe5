"""Prints the seconds and the rows of one query's pandas frame: frames.py FILE QUERY."""

import sys
import time

import pandas

import sylva

start = time.perf_counter()
frame: pandas.DataFrame = sylva.Treebank(sys.argv[1]).frame(sys.argv[2])
print(time.perf_counter() - start, len(frame))
