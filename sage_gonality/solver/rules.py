"""The switches of the solver's shortcuts. None changes an answer; tests compare them on and off."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rules:
    """What the solver may use, and how much work it does before it reaches for more."""

    theorems: bool = True
    """The paper's theorems and Riemann-Roch."""
    estimates: bool = True
    """The local search for an upper bound, and the cheap lower bounds."""
    scrambles: bool = True
    """Among the estimates, the scrambles and witnesses that settle meshes."""
    travelling: bool = True
    """Among the estimates, divisors that travel along a thin graph."""
    eigenvalues: bool = True
    """Among the estimates, the bound from eigenvalues."""
    bridges: bool = True
    branches: bool = True
    """Solving the sides of a cut vertex one at a time."""
    most_branch_classes: int = 3000
    """A piece with at most so many divisor classes gets a table in place of searches."""
    complete_graphs: bool = True
    """The formula for the gonalities of a complete graph."""
    long_edges: bool = True
    """The metric search with whole places, where many vertices have valence 2."""
    flow: bool = True
    closure: bool = True
    """With the flow, taking in at once what a tight flow forces into a set."""
    last_chip: bool = True
    """Finding the mends of one chip by halving, without listing sets."""
    arms: bool = True
    """While listing separators, the bound by disjoint ways to make a component an egg."""
    failures: bool = True
    symmetry: bool = True
    twins: bool = True
    """Among the symmetries, keeping the chips of twins in order."""
    regained_symmetry: bool = True
    """Looking again for the symmetries that one chip breaks and a later one restores."""
    most_listed_symmetries: int = 6000
    """Of a larger group only the orbits are kept, and each subgroup is found anew."""
    skeleton: bool = True
    hubs: bool = True
    """The plan with seeds at a vertex that has far more edges than the others."""
    egg: int | None = None
    """The size of the eggs that seed a search: 0 for none, -1 for a hub, ``None`` to choose."""

    patience: int = 400_000
    """The work, in steps of some 5 ns, after which a search is long and its plans are sampled."""
    task_work: int = 4_000_000
    """The work after which a search pauses, to be shared out or recorded."""


DEFAULT_RULES = Rules()
