"""Compares the command's output from other builds of the kernel with that from this one.

    python tests/other_platforms.py [clang] [aarch64]

On Debian 12, `clang` needs the packages clang, libc++-dev and libc++abi-dev. `aarch64` needs
g++-aarch64-linux-gnu and qemu-user. It unpacks Debian's Python for ARM in build/, and installs
nothing.
"""

import os
import random
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pybind11

from sage_gonality import families
from sage_gonality.benchmarks.catalogue import cubic, half_dense, quartic, to_sage
from sage_gonality.sage_library import Graph, graphs

ROOT = Path(__file__).resolve().parent.parent
ARM_PACKAGES = """python3.11-minimal libpython3.11-minimal libpython3.11-stdlib libpython3.11-dev
libc6 libstdc++6 libgcc-s1 libexpat1 zlib1g libssl3 libffi8 libsqlite3-0 libbz2-1.0 liblzma5
libuuid1"""
FLAGS = ["-std=c++17", "-O3", "-shared", "-fPIC", "-fvisibility=hidden", "-pthread", "-DNDEBUG"]


def compiled_copy(name, compiler):
    folder = ROOT / "build" / name
    package = folder / "sage_gonality"
    shutil.rmtree(package, ignore_errors=True)
    shutil.copytree(ROOT / "sage_gonality", package, ignore=shutil.ignore_patterns("*.so"))
    for source in sorted(package.glob("kernel/_*.cpp")):
        warnings = ["-Wall", "-Wextra", "-Werror", "-isystem", pybind11.get_include()]
        target = source.with_suffix(".so")
        subprocess.run([*compiler, *FLAGS, *warnings, source, "-o", target], check=True)
    return folder


def with_clang():
    compiler = ["clang++", "-stdlib=libc++", "-isystem", sysconfig.get_path("include")]
    return [sys.executable], compiled_copy("clang", compiler)


def on_aarch64():
    system = ROOT / "build" / "aarch64" / "system"
    python = system / "usr" / "bin" / "python3.11"
    if not python.exists():
        unpack_python_for_arm(system)
    include = system / "usr" / "include"
    compiler = ["aarch64-linux-gnu-g++", "-Wno-psabi", "-isystem", include / "python3.11"]
    folder = compiled_copy("aarch64", [*compiler, "-idirafter", include])
    return ["qemu-aarch64", "-L", system, python], folder


def unpack_python_for_arm(system):
    downloads = system.parent / "downloads"
    (downloads / "partial").mkdir(parents=True, exist_ok=True)
    settings = [f"Dir::State::Lists={downloads}", f"Dir::Cache={downloads}"]
    settings += ["APT::Architecture=arm64", "APT::Architectures=arm64"]
    apt = ["apt-get", "-qq", *(f"-o{setting}" for setting in settings)]
    subprocess.run([*apt, "update"], check=True)
    subprocess.run([*apt, "download", *ARM_PACKAGES.split()], cwd=downloads, check=True)
    wheels = ["--platform=manylinux_2_28_aarch64", "--python-version=3.11", "--only-binary=:all:"]
    pip = [sys.executable, "-m", "pip", "install", "-q", f"--target={system.parent}", *wheels]
    subprocess.run([*pip, "networkx", "numpy", "tqdm"], check=True)
    for package in downloads.glob("*.deb"):
        subprocess.run(["dpkg-deb", "--extract", package, system], check=True)


def samples():
    """Lines of graphs, each with the options for them."""
    rng = random.Random(2026)

    def lines(found):
        return "".join(Graph(G, weighted=False).sparse6_string() + "\n" for G in found)

    def drawn(kind, orders):
        return lines(to_sage(kind(order, rng)) for order in orders)

    shapes = [graphs.WheelGraph(40), graphs.Grid2dGraph(9, 12), graphs.CubeGraph(5)]
    shapes += [families.chain_of_cycles([3, 4, 5] * 8), families.tricycle().uniform_subdivision(9)]
    yield lines(graphs.nauty_geng("-c 7")), ["--sequence"]
    yield drawn(half_dense, [8, 9, 10] * 10) + drawn(cubic, [12, 14, 16] * 4), ["--sequence"]
    yield drawn(half_dense, range(11, 31)) + drawn(cubic, range(20, 42, 2)) + lines(shapes), []
    yield drawn(quartic, range(12, 20)), ["-r", "2"]
    yield drawn(cubic, [8, 10, 12, 14] * 3), ["--also", "metric_gonality,screewidth"]


def output(python, folder, given, options):
    command = [*python, "-m", "sage_gonality.cli", "--certificate", *options]
    environment = os.environ | {"PYTHONPATH": str(folder)}
    return subprocess.check_output(command, input=given, cwd=folder, env=environment, text=True)


if __name__ == "__main__":
    builds = {"clang": with_clang, "aarch64": on_aarch64}
    for name in sys.argv[1:] or builds:
        build, count = builds[name](), 0
        for given, options in samples():
            here = output([sys.executable], ROOT, given, options)
            assert output(*build, given, options) == here, (name, options)
            assert here.count("\n") >= given.count("\n")
            count += given.count("\n")
        print(f"{name}: the same values and certificates for {count} graphs", flush=True)
