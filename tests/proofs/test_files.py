"""Proofs and outputs reach the disk whole, and a census notices a proof that has not."""

import os
import stat
import zlib
from pathlib import Path

import pytest
from sage.graphs.graph_generators import graphs

from sage_gonality import census, cli
from sage_gonality.runtime.checkpoint import Checkpoint
from sage_gonality.runtime.whole_files import replacing

LINES = ["Bw", "C~", "D~{"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def events(monkeypatch):
    """What is synced, renamed and recorded, in order."""
    seen = []

    def watch(owner, name, describe):
        real = getattr(owner, name)

        def watched(*arguments):
            seen.append(describe(*arguments))
            return real(*arguments)

        monkeypatch.setattr(owner, name, watched)

    def synced(handle):
        status = os.fstat(handle)
        return "folder" if stat.S_ISDIR(status.st_mode) else status.st_size

    watch(os, "fsync", synced)
    watch(os, "replace", lambda _, target: os.path.basename(target))
    watch(Checkpoint, "put", lambda *_: "record")
    return seen


def test_a_saved_proof_is_synced_before_and_after_it_gets_its_name(events):
    graphs.CycleGraph(4).gonality_proof().save("proof")
    assert events == [os.path.getsize("proof"), "proof", "folder"]


def test_an_output_is_synced_in_the_same_way(events):
    Path("in.g6").write_text("Bw\n")
    assert cli.main(["in.g6", "--output", "out"]) == 0
    assert events == [os.path.getsize("out"), "out", "folder"]


def test_a_census_syncs_a_proof_before_it_records_the_graph(events):
    list(census(LINES[:1], proofs="proofs", checkpoint="job", threads=1))
    size = os.path.getsize("proofs/000000.proof.gz")
    assert events[:5] == ["folder", size, "000000.proof.gz", "folder", "record"]


def test_an_error_leaves_the_old_file_and_no_other():
    Path("file").write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing("file", text=True) as file:
        file.write("new")
        raise KeyboardInterrupt
    assert os.listdir() == ["file"] and Path("file").read_text() == "old"


def first_member(whole):
    (unpacker := zlib.decompressobj(31)).decompress(whole)
    return whole.removesuffix(unpacker.unused_data)


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        (lambda whole: b"", "is damaged"),
        (lambda whole: bytes(len(whole)), "is damaged"),
        (lambda whole: whole[:-3], "is damaged"),
        (first_member, "is cut short"),
        (lambda whole: Path("proofs/000002.proof.gz").read_bytes(), "is about another graph"),
    ],
)
def test_a_resumed_census_notices_a_spoilt_proof(change, flaw):
    def values():
        return [r.gonality for r in census(LINES, subdivide=2, proofs="proofs", checkpoint="job")]

    assert values() == [2, 3, 4]
    whole = (path := Path("proofs/000001.proof.gz")).read_bytes()
    path.write_bytes(change(whole))
    with pytest.raises(ValueError, match=rf"000001.proof.gz', which {flaw}.*delete this one"):
        values()
    path.write_bytes(whole)
    assert values() == [2, 3, 4]
    path.write_bytes(change(whole))
    os.remove("job")
    assert values() == [2, 3, 4] and path.read_bytes() == whole
