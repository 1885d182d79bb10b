"""The benchmark command. Each benchmark is a module with ``add_arguments`` and ``run``."""

import argparse
from importlib import import_module
from pkgutil import iter_modules


def main() -> None:
    """Run the benchmark that the command line names."""
    parser = argparse.ArgumentParser(prog="python -m sage_gonality.benchmarks")
    commands = parser.add_subparsers(required=True, metavar="BENCHMARK")
    package = import_module(__package__)
    for found in iter_modules(package.__path__):
        module = import_module(f"{__package__}.{found.name}")
        if hasattr(module, "add_arguments"):
            summary = (module.__doc__ or "").strip().splitlines()[0]
            command = commands.add_parser(found.name, help=summary, description=module.__doc__)
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    arguments = parser.parse_args()
    arguments.run(arguments)


if __name__ == "__main__":
    main()
