"""The scramble number and the screewidth of one graph: quick bounds, then exact searches."""

from contextlib import suppress
from functools import partial

from ...kernel import _scramble
from ...multigraph import Edge, Multigraph
from ...runtime.job import Job, Reporting
from ..firing.cheap_bounds import upper_witness
from . import tree_cuts
from .eggs import Eggs, Layers, Listed
from .finder import enough_effort, find_scramble
from .layered import LayeredScramble
from .pieces import Piece, split, subdivided_egg
from .sat import choose_sides
from .tree_cuts import Decomposition

SMALL_ORDER = 20
"""Up to this, the exact searches cost less than the quick bounds."""

THINNING_STEPS = 30_000_000
"""The work spent on making a certificate short: about a tenth of a second."""


class ReportingLimits(Reporting):
    """Also tells the proved bounds when a search is past the limits of the kernel."""

    def __exit__(self, kind: type[BaseException] | None, stopped: object, trace: object) -> None:
        if kind is not _scramble.TooLarge:
            del stopped, trace  # The report must not lead back to the interrupt.
            return super().__exit__(kind, None, None)
        lower, upper = self.bounds()
        refusal = ValueError(
            f"the exact search is out of reach, as {stopped}; proved so far: "
            f"{lower} <= {self.subject} <= {upper}, which this error has as lower and upper"
        )
        vars(refusal).update(lower=lower, upper=upper)
        raise refusal from None


class _Bounds:
    """What is proved about one piece: lower <= sn <= upper, and a decomposition."""

    def __init__(self, piece: Piece) -> None:
        self.piece = piece
        self.graph = piece.graph
        self.upper = order = piece.graph.order
        self.decomposition = Decomposition([list(range(order))], [-1], order)
        # Without a bridge, any two vertices are the eggs of a scramble of order two.
        self.lower = min(order, 2)
        self.proof: LayeredScramble | _scramble.SideChoice | None = None
        """Why ``lower`` holds, if that is at hand."""

    def estimate(self, job: Job) -> None:
        """Apply the bounds that need no exponential search."""
        graph, effort = self.graph, enough_effort(self.graph)
        self._offer(tree_cuts.by_distance(graph, [0], job))
        found = find_scramble(graph, self.lower, self.upper, effort, job)
        self.lower, self.proof = found.lower, found.scramble
        witness = found.witness
        if self.lower < found.upper:
            guess = upper_witness(graph, 1, effort // 3, self.lower, 0, job.poll)
            witness = min(guess, witness or guess, key=sum)
        if witness is not None:
            self.upper = min(self.upper, sum(witness))  # sn <= gonality.
            self._offer(tree_cuts.by_distance(graph, [v for v, n in enumerate(witness) if n], job))
        # The fewest neighbours of a vertex are at most the treewidth.
        if (fewest := min(map(len, graph.neighbours))) > self.lower:
            self.lower, self.proof = fewest, None
        if star := tree_cuts.best_star(graph, self.lower, self.decomposition.width, job):
            self._offer(star)

    def decide_order(self, k: int, job: Job) -> bool:
        """Whether a scramble of order k exists."""
        if (choice := choose_sides(self.graph, k, job)) is not None:
            self.lower, self.proof = k, choice
        return choice is not None

    def eggs(self, job: Job) -> Eggs:
        """A scramble of order at least ``lower``, on the whole graph."""
        piece = self.piece
        if self.lower <= 2:
            return Listed(tuple((v,) for v in sorted(piece.vertices[:2])))
        if self.proof is None:
            self.decide_order(self.lower, job)
        assert self.proof is not None
        if not isinstance(self.proof, LayeredScramble):
            return self._few_eggs(self.proof, job)
        layers = tuple(map(piece.labelled, self.proof.layers))
        layered = Layers(layers, self.proof.hits, piece.long_edges)
        if layered.count() > self.lower:
            with suppress(_scramble.OutOfWork, _scramble.TooLarge):
                choice = choose_sides(self.graph, self.lower, job, THINNING_STEPS)
                assert choice is not None
                if (listed := self._few_eggs(choice, job)).count() < layered.count():
                    return listed
        return layered

    def _few_eggs(self, choice: _scramble.SideChoice, job: Job) -> Listed:
        eggs = map(self.piece.labelled, choice.eggs(THINNING_STEPS, job.poll))
        return Listed(tuple(sorted(subdivided_egg(egg, self.piece.long_edges) for egg in eggs)))

    def _offer(self, decomposition: Decomposition) -> None:
        if decomposition.width < self.decomposition.width:
            self.decomposition = decomposition
            self.upper = min(self.upper, decomposition.width)  # sn <= screewidth.


class ScrambleSolver:
    """Answers both questions about one graph, and remembers what it has proved."""

    def __init__(self, graph: Multigraph, job: Job) -> None:
        self._graph = graph
        self._job = job
        self._pieces: list[_Bounds] = []
        self._bridges: list[tuple[int, int]] = []
        self._order = self._width = 1
        """Lower bounds on the scramble number and on the screewidth."""

    def scramble_number(self) -> int:
        """The greatest order of a scramble."""
        with self._reporting("scramble number"):
            self._find_scramble_number("scramble number")
        return self._order

    def eggs(self) -> Eggs:
        """A scramble of that order."""
        self.scramble_number()
        with self._reporting("scramble number"):
            return max(self._pieces, key=lambda known: known.lower).eggs(self._job)

    def screewidth(self) -> int:
        """The least width of a tree-cut decomposition."""
        with self._reporting("screewidth"):
            self._find_scramble_number("screewidth")
            self._width = max(self._width, self._order)
            for number, known in enumerate(self._pieces):
                while known.decomposition.width > self._width:
                    self._show("screewidth")
                    search = partial(_decompose, known.graph, self._width, self._job)
                    if found := self._job.remember(("width", number, self._width), search):
                        known.decomposition = Decomposition(found[0], found[1], self._width)
                    else:
                        self._width += 1
        return self._width

    def decomposition(self) -> tuple[list[list[int]], list[Edge]]:
        """A decomposition of that width: its bags, and its links with their costs."""
        width = self.screewidth()
        parts = [(known.piece, known.decomposition) for known in self._pieces]
        with self._reporting("screewidth"):
            bags, links = tree_cuts.joined(parts, self._bridges)
            return tree_cuts.contracted(self._graph, bags, links, width, self._job)

    def _find_scramble_number(self, subject: str) -> None:
        if not self._pieces:
            self._prepare()
        for number, known in enumerate(self._pieces):
            while self._order < known.upper:
                self._show(subject)
                k = self._order + 1
                search = partial(known.decide_order, k, self._job)
                if not self._job.remember(("order", number, k), search):
                    known.upper = k - 1
                    break
                if known.lower < k:  # The checkpoint had the answer.
                    known.lower, known.proof = k, None
                self._order = k

    def _prepare(self) -> None:
        pieces, self._bridges = split(self._graph, self._job)
        self._pieces = sorted(map(_Bounds, pieces), key=lambda known: -known.graph.order)
        for known in self._pieces:
            if known.graph.order > SMALL_ORDER:
                known.estimate(self._job)
            self._order = max(self._order, known.lower)

    def _bounds(self, subject: str) -> tuple[int, int]:
        if not self._pieces:
            return 1, self._graph.order
        lower = max(known.lower for known in self._pieces)
        if subject == "screewidth":
            return max(lower, self._width), max(known.decomposition.width for known in self._pieces)
        return lower, max(known.upper for known in self._pieces)

    def _show(self, subject: str) -> None:
        self._job.bar.show("{1} <= {0} <= {2}".format(subject, *self._bounds(subject)))
        self._job.poll()

    def _reporting(self, subject: str) -> Reporting:
        return ReportingLimits(subject, partial(self._bounds, subject))


def _decompose(
    graph: Multigraph, width: int, job: Job
) -> tuple[list[list[int]], list[int]] | tuple[()]:
    """The bags and parents; or an empty tuple, which a checkpoint can record."""
    found = _scramble.decomposition(graph.order, graph.edges, width, _scramble.UNLIMITED, job.poll)
    return found or ()
