"""Runs the kernel's tests on a copy of the package that is compiled with sanitizers.

Usage: python tests/sanitize.py address,undefined | thread | quick

``quick`` is for CI: the first two sanitizers, on a sample for each engine.
"""

import os
import shutil
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pybind11

ROOT = Path(__file__).resolve().parent.parent
PYTEST = ["-m", "pytest", "-q", "--capture=sys"]
TESTS = {
    "address,undefined": [
        "tests/cuts",
        "tests/firing",
        "tests/picard",
        "tests/metric",
        "tests/scramble",
        "tests/proofs/test_writing.py",
        "--ignore=tests/cuts/test_resumed_search.py",
    ],
    "thread": ["tests/picard/test_picard_kernel.py", "tests/cuts/test_splitting.py"],
}
# The first script also runs the Picard table and the test of rank.
QUICK = [
    ["tests/helpers/comparison.py", "12"],
    ["tests/helpers/comparison.py", "100", "--hubs"],
    ["tests/helpers/metric_comparison.py", "12"],
    ["tests/helpers/proof_support.py", "12"],
    [
        *PYTEST,
        "tests/cuts/test_cut_search.py::test_bytes_agree_with_sets_at_every_width[66]",
        "tests/cuts/test_hubs.py::test_fans_and_wheels[100]",
        "tests/scramble/test_finder.py::test_a_witness_suggests_the_layers",
        "tests/scramble/test_invariants.py::test_the_screewidth_can_be_greater",
        "tests/scramble/test_scramble.py::test_huge_multiplicities_count_in_full",
    ],
]
# For a sample, compiling is most of the time. So the checks are calls, and the bulkiest are left
# out: of what they find, the address sanitizer finds the worst.
QUICK_FLAGS = [
    "-O0",
    "--param=asan-instrumentation-with-call-threshold=0",
    "-fno-sanitize=alignment,null,object-size,pointer-overflow,vptr",
]
COMPILER = os.environ.get("CXX", "g++")
# Read here, since sysconfig's first use is not safe among threads.
SUFFIX = sysconfig.get_config_var("EXT_SUFFIX")


def compile_module(source, sanitizers, effort):
    target = source.with_suffix(SUFFIX)
    flags = ["-std=c++17", "-shared", "-fPIC", "-pthread", "-fvisibility=hidden"]
    checks = [f"-fsanitize={sanitizers}", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS"]
    includes = [f"-I{pybind11.get_include()}", f"-I{sysconfig.get_path('include')}"]
    subprocess.run(
        [COMPILER, *flags, *checks, *effort, *includes, source, "-o", target], check=True
    )


def library(name):
    return subprocess.check_output([COMPILER, f"-print-file-name={name}"], text=True).strip()


def main(mode):
    sanitizers = "address,undefined" if mode == "quick" else mode
    effort = QUICK_FLAGS if mode == "quick" else ["-O1", "-g1"]
    copy = ROOT / "build" / f"sanitize-{mode}"
    shutil.rmtree(copy, ignore_errors=True)
    for folder in ("sage_gonality", "tests"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("*.so"))
    shutil.copy(ROOT / "pyproject.toml", copy)
    if sanitizers == "thread":  # It cannot start beside Sage's signal handling.
        (copy / "sage_gonality" / "__init__.py").write_text("")
    with ThreadPoolExecutor() as pool:
        sources = (copy / "sage_gonality" / "kernel").glob("_*.cpp")
        list(pool.map(lambda source: compile_module(source, sanitizers, effort), sources))
    # Python is not built with the runtime, which needs libstdc++ at once to follow exceptions.
    runtime = library("libtsan.so" if sanitizers == "thread" else "libasan.so")
    environment = {
        **os.environ,
        "LD_PRELOAD": f"{runtime} {library('libstdc++.so')}",
        # Keeping a stack trace of every allocation would take most of the time.
        "ASAN_OPTIONS": "detect_leaks=0:allocator_may_return_null=1:malloc_context_size=0",
        "UBSAN_OPTIONS": "print_stacktrace=1",
        "TSAN_OPTIONS": "halt_on_error=1",
        "PYTHONPATH": str(copy),  # Scripts would find the installed package otherwise.
        "OPENBLAS_NUM_THREADS": "1",
    }
    for arguments in QUICK if mode == "quick" else [[*PYTEST, *TESTS[mode]]]:
        if code := subprocess.call([sys.executable, *arguments], cwd=copy, env=environment):
            return code
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
