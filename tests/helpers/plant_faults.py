"""Plants an unsound version of each rule in a copy of the search that records a proof.

Whenever that makes it refute a degree that has a divisor, the checker must refuse the proof.
This compiles the copy, so it is run by hand:

    python tests/helpers/plant_faults.py [COUNT]
"""

import os
import random
import shutil
import subprocess
import sys
import sysconfig
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from tempfile import TemporaryDirectory

from comparison import make_graph
from proof_support import complaint, plans, recorded, with_a_hub, with_one_more_chip, witness, write

from sage_gonality import kernel
from sage_gonality.proofs import search

# For each rule: its file, a sound expression there, and an unsound one.
FAULTS = {
    "reducedness": (
        "refutation",
        "graph_.burn(chips, Set::of(plan_.root))",
        "graph_.burn(chips, Set::of(0))",
    ),
    "anchors": ("refutation", "end.chips[v] + seed_.chips[v] > chips.chips[v]", "false"),
    "thefts left over": ("refutation", "budget <= 0", "budget <= 1"),
    "caps": (
        "refutation",
        "now.capped.insert(v)",
        "void(now.capped |= graph_.neighbours[v] | Set::of(v))",
    ),
    "images of caps": ("refutation", "keeping(inherited, now.chips)", "group_.all()"),
    "images of sets": ("refutation", "keeping(symmetries, end, Set::of(debtor))", "group_.all()"),
    "earlier levels": ("images", "inside.contains(image[levels_[reached].taken])", "true"),
    "price": ("firing_sets", "lacking > left", "lacking >= left"),
    "price of the inside": ("firing_sets", "(left -= need(v)) < 0", "(left -= need(v)) <= 0"),
    "flow": ("firing_sets", "--now.slack < 0", "(now.slack -= 2) < 0"),
    "chips on the inside": ("firing_sets", "taken.slack += firing_.end.chips[v]", "0"),
    "tight flow": ("firing_sets", "now.slack > 0 || !exposed", "now.slack > 1 || !exposed"),
    "shared edges": ("../common/flow", "!full_[w].contains(v)", "false"),
    "connection": (
        "firing_sets",
        "now.inside - possible",
        "now.inside - Set::of(possible.first())",
    ),
    "size of eggs": ("firing_sets", "smaller >= firing_.egg", "smaller > firing_.egg"),
    "fringe": ("eggs", "weight(core | fringe) + 1", "weight(core | fringe) + 2"),
    "heavy fringe": ("eggs", "std::max(heaviest, weight(Set::of(v)))", "1"),
    "packing": ("hitting_sets", "now.left + 1 - hits", "now.left - hits"),
    "minimality": (
        "hitting_sets",
        "graph_.component(v, graph_.all - now.inside)",
        "graph_.component(v, graph_.all - now.inside) - Set::of(v)",
    ),
    "spokes": ("refutation", "on_hub - question_.rank + 2", "on_hub - question_.rank + 1"),
    "chips on the hub": (
        "refutation",
        "question_.degree - on_hub",
        "std::max(0, question_.degree - on_hub - 1)",
    ),
}


def planted_sources(folder):
    """A copy of the kernel in which the variable PLANTED switches one fault on."""
    copy = shutil.copytree(Path(kernel.__file__).parent, folder / "kernel")
    for name, (file, sound, unsound) in FAULTS.items():
        text = (path := copy / "proofs" / f"{file}.hpp").read_text()
        assert text.count(sound) == 1, f"the rule '{name}' has changed"
        path.write_text(text.replace(sound, f'(PLANTED("{name}") ? ({unsound}) : ({sound}))'))
    return copy


def compiled(copy):
    import pybind11

    (copy / "planted.hpp").write_text(
        "#include <cstdlib>\n#include <cstring>\n"
        '#define PLANTED(name) !std::strcmp(std::getenv("PLANTED"), name)\n'
    )
    includes = [f"-I{pybind11.get_include()}", f"-I{sysconfig.get_path('include')}"]
    flags = ["-std=c++17", "-shared", "-fPIC", "-fvisibility=hidden", "-includeplanted.hpp"]
    flags.append("-Dgonality=planted")  # So that Python sees other types than the sound ones.
    subprocess.run(["c++", *flags, *includes, "_proofs.cpp", "-oplanted.so"], cwd=copy, check=True)
    spec = spec_from_file_location("planted._proofs", copy / "planted.so")
    spec.loader.exec_module(module := module_from_spec(spec))
    return module


def main(count, folder):
    search._proofs = compiled(planted_sources(folder))
    graphs = [(seed, make_graph(seed)) for seed in range(count)]
    graphs += [(seed, with_a_hub(random.Random(seed), 4 + seed % 7)) for seed in range(count // 3)]
    claims = [
        (graph, rank, with_one_more_chip(witness(graph, rank)), plan)
        for seed, graph in graphs
        for rank in ((1, 2) if graph.order <= 9 else (1,))
        for plan in plans(graph, seed)
    ]
    for name in ["nothing", *FAULTS]:
        os.environ["PLANTED"] = name
        forged = list(filter(None, (recorded(*claim) for claim in claims)))
        accepted = sum(complaint(write(folder / "proof", *proof)) is None for proof in forged)
        print(f"{name}: {len(forged)} wrong answers of {len(claims)}, {accepted} accepted")
        assert accepted == 0 and bool(forged) == (name != "nothing")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(int(sys.argv[1]) if sys.argv[1:] else 300, Path(scratch))
