"""Compiles the kernel. The metadata is in setup.cfg."""

import hashlib
import os
import re
import shutil
import sysconfig
from pathlib import Path

import pybind11
from pybind11.setup_helpers import Pybind11Extension
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

KERNEL = Path("sage_gonality/kernel")

# pip builds in a new folder each time, so compiled modules are kept here, named by their digest.
COMPILED = Path(os.environ.get("SAGE_GONALITY_COMPILED", "build/compiled"))

FLAGS = ["-O3", "-g0", "-pthread"]  # Debugging information is slow to compile.
if sysconfig.get_platform().endswith("x86_64"):
    # Burning counts bits. Wider instructions are chosen at run time.
    FLAGS.append("-mpopcnt")


def included_files(source: Path) -> list[str]:
    """The source, and every file of the kernel that it includes, directly or not."""
    found = [str(source)]
    for path in map(Path, found):
        for name in re.findall(r'(?m)^#include "(.+)"', path.read_text(encoding="utf-8")):
            if (header := os.path.normpath(path.parent / name)) not in found:
                found.append(header)
    return found


class BuildOnce(build_ext):
    """Compiles the modules side by side, and none that has been compiled already."""

    def initialize_options(self) -> None:
        super().initialize_options()
        self.parallel = True
        self.force = True  # The digest decides, and not the dates of the files.

    def build_extension(self, module: Extension) -> None:
        target = Path(self.get_ext_fullpath(module.name))
        kept = COMPILED / target.name / self._digest(module)
        if kept.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(kept, target)
            return
        print(f"compiling {module.name}", flush=True)
        super().build_extension(module)
        kept.parent.mkdir(parents=True, exist_ok=True)
        os.replace(shutil.copy(target, f"{kept}.{os.getpid()}"), kept)

    def _digest(self, module: Extension) -> str:
        settings = [os.environ.get(name) for name in ("CC", "CXX", "CFLAGS", "CXXFLAGS", "LDFLAGS")]
        settings += [os.environ.get("ARCHFLAGS"), pybind11.__version__, *module.extra_compile_args]
        digest = hashlib.sha256(repr(settings).encode())
        for name in module.depends:
            digest.update(Path(name).read_bytes())
        return digest.hexdigest()


setup(
    cmdclass={"build_ext": BuildOnce},
    ext_modules=[
        Pybind11Extension(
            f"sage_gonality.kernel.{source.stem}",
            [str(source)],
            depends=included_files(source),
            cxx_std=17,
            extra_compile_args=FLAGS,
            extra_link_args=["-pthread"],
        )
        for source in sorted(KERNEL.glob("_*.cpp"))
    ],
)
