"""Installs the package from its sdist, its wheel and git, each in a new environment.

The environments borrow Sage and Jupyter from this one. The wheel is left in build/dist.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "build" / "dist"
USE = """
import sys, sage_gonality
from sage.graphs.graph_generators import graphs
assert sage_gonality.__file__.startswith(sys.prefix), sage_gonality.__file__
assert graphs.PetersenGraph().gonality_sequence() == [4, 6, 8, 9, 10, 12]
graphs.IcosahedralGraph().gonality_proof().save("icosahedron.proof.gz")
"""
OPEN_BOARD = """
import sys, jupyter_client, nbclient, nbformat.v4 as v4
kernel = jupyter_client.AsyncKernelManager()
kernel.kernel_spec.argv[0] = sys.executable
cell = v4.new_code_cell("import sage_gonality; sage_gonality.families.banana(3).divisor({}).play()")
notebook = nbclient.execute(v4.new_notebook(cells=[cell]), km=kernel)
jupyter_client.utils.run_sync(kernel.shutdown_kernel)(now=True)
assert "application/vnd.jupyter.widget-view+json" in notebook.cells[0].outputs[0].data
assert "gonality-board" in str(notebook.metadata.widgets)
"""


def check(requirement):
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "bin", "python")
        subprocess.run([python, "-m", "pip", "install", "-q", requirement], check=True)
        bare = subprocess.run([python, "-c", USE], cwd=folder, capture_output=True, text=True)
        assert "pip install passagemath-graphs" in bare.stderr, bare.stderr
        # The command needs no Sage.
        command = [Path(folder, "bin", "sage-gonality"), "--histogram"]
        counts = subprocess.check_output(command, cwd=folder, input="C~\n", text=True)
        assert counts.split() == ["3", "1"], counts
        [packages] = Path(folder).glob("lib/*/site-packages")
        (packages / "sage.pth").write_text(sysconfig.get_path("purelib"))
        subprocess.run([python, "-c", USE], cwd=folder, check=True)
        subprocess.run([python, "-c", OPEN_BOARD], cwd=folder, check=True)
        has_lean = bool(os.environ.get("LAKE") or shutil.which("lake"))
        for checker in ["sage-gonality-check", "sage-gonality-verify"][: 1 + has_lean]:
            command = [Path(folder, "bin", checker), "icosahedron.proof.gz"]
            assert b"proves that gon_1 = 9" in subprocess.check_output(command, cwd=folder)
    print(f"works{'' if has_lean else ', without Lean'}: {requirement}", flush=True)


if __name__ == "__main__":
    shutil.rmtree(DIST, ignore_errors=True)
    # This builds the wheel from the sdist.
    subprocess.run([sys.executable, "-m", "build", "-q", "--outdir", DIST, ROOT], check=True)
    [wheel], [sdist] = DIST.glob("*.whl"), DIST.glob("*.tar.gz")
    sources = {"wheel": wheel, "sdist": sdist, "git": f"git+{ROOT.as_uri()}"}
    for name in sys.argv[1:] or sources:
        check(str(sources[name]))
