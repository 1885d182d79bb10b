"""The algorithms of "Gonality sequences of graphs", written to be read beside the paper.

``burning`` has Algorithms 1 and 2, ``brute_force`` the search of Section 6, and ``baseline`` the
reduction of Sage's sandpiles. They share no code with the kernel, so that they can judge it.
"""
