"""Compiles the kernel. The metadata is in setup.cfg."""

import sysconfig
from pathlib import Path

from pybind11.setup_helpers import Pybind11Extension
from setuptools import setup

KERNEL = Path("sage_gonality/kernel")

FLAGS = ["-O3"]
if sysconfig.get_platform().endswith("x86_64"):
    # Burning counts bits. Wider instructions are chosen at run time.
    FLAGS.append("-mpopcnt")

setup(
    ext_modules=[
        Pybind11Extension(
            f"sage_gonality.kernel.{source.stem}",
            [str(source)],
            depends=sorted(map(str, KERNEL.rglob("*.hpp"))),
            cxx_std=17,
            extra_compile_args=FLAGS,
        )
        for source in sorted(KERNEL.glob("_*.cpp"))
    ]
)
