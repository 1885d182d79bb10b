"""Prints the gonality sequences of a few graphs."""

import sage_gonality

# isort: split
from sage.graphs.graph_generators import graphs

for G in [
    graphs.CompleteGraph(5),
    graphs.PetersenGraph(),
    graphs.CubeGraph(3),
    graphs.HeawoodGraph(),
    graphs.DodecahedralGraph(),
    graphs.IcosahedralGraph(),
]:
    print(f"{G.name():<16}{sage_gonality.gonality_sequence(G)}")
