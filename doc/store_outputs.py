"""Runs the notebook in Sage, and stores its results and pictures in it. See `make notebook`."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient

path = Path(__file__).with_name("notebook.ipynb")
notebook = nbformat.read(path, as_version=4)
NotebookClient(notebook, record_timing=False, store_widget_state=False).execute()
for cell in notebook.cells:
    for output in cell.get("outputs", []):
        output.get("data", {}).pop("image/svg+xml", None)  # Each picture is also there as PNG.
        output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
notebook.metadata.language_info = {"name": "python"}  # The rest would change with each Python.
nbformat.write(notebook, path)
