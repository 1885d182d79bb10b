"""Files of graphs as Sage graphs."""

import io
import os
from collections.abc import Iterator
from typing import Any

from ..convert import sage_graph
from ..formats.batches import Batch, Entry, Fault, warning_of_second_readings
from ..formats.lines import decode_line
from ..formats.loops import KEEP
from ..formats.readers import check_format, chunk_batches, stream_batches
from ..multigraph import Multigraph


def read_graphs(source: Any, format: str | None = None) -> Iterator[Any]:
    r"""
    Iterate over the graphs in a file, which is read as they are asked for.

    The file may be in any format that the command ``sage-gonality`` reads: those of nauty, plantri
    and dgon-tools, adjacency matrices, lists of edges or neighbours, and what Sage's
    ``export_to_file``, networkx, SciPy and Mathematica write, such as GraphML, GML and DOT. It may
    be compressed. Nothing in it is ever run.

    INPUT:

    - ``source`` -- a path, or an open file

    - ``format`` -- (default: ``None``, to recognise it) the name of the format. If a file has
      two readings that give different graphs, the error has the name of each.

    OUTPUT:

    An iterator of ``Graph`` objects, each with the names that the file gives to it and to its
    vertices. Loops are kept, and a graph may be disconnected. Parallel edges are real ones; past
    100,000 of them, they are weights. A damaged graph is a ``ValueError`` that names its line.

    EXAMPLES::

        sage: from io import StringIO
        sage: from sage_gonality import read_graphs
        sage: [G] = read_graphs(StringIO(",a,b,c\na,0,2,1\nb,2,0,2\nc,1,2,0"))
        sage: G, G.vertices(sort=True), G.gonality()
        (Multi-graph on 3 vertices, ['a', 'b', 'c'], 3)

    What Sage writes comes back::

        sage: [G] = read_graphs(StringIO(graphs.PetersenGraph().graphviz_string()))
        sage: G == graphs.PetersenGraph()
        True

    Two rows can be a matrix or two edges::

        sage: next(read_graphs(StringIO("0 3\n3 0")))
        Traceback (most recent call last):
        ...
        ValueError: the input can be read as an adjacency matrix (--input-format matrix), or as a
        list of edges (--input-format edges), which give different graphs; ...
        sage: next(read_graphs(StringIO("0 3\n3 0"), format="matrix")).size()
        3
    """
    check_format(format)
    if isinstance(source, str | os.PathLike):
        if not os.path.exists(source):
            raise FileNotFoundError(
                f"there is no file {os.fspath(source)!r}; to read a string, give io.StringIO(text)"
            )
    elif not hasattr(source, "read"):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    return _graphs(source, format)


def _graphs(source: Any, format: str | None) -> Iterator[Any]:
    where = f"{os.fspath(source)}, " if isinstance(source, str | os.PathLike) else ""
    try:
        for batch in warning_of_second_readings(_batches(source, format)):
            for place, entry in enumerate(batch.graphs):
                graph = _decoded(entry, batch.lines[place])
                vertices = batch.vertices[place] if batch.vertices else ()
                label = batch.labels[place]
                yield sage_graph(
                    graph, vertices, name=label or None if isinstance(label, str) else None
                )
    except ValueError as error:
        raise ValueError(f"{where}{error}") from None


def _batches(source: Any, format: str | None) -> Iterator[Batch]:
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as stream:
            yield from stream_batches(stream, format, KEEP)
    elif isinstance(source, io.TextIOBase) or isinstance(source.read(0), str):
        pieces = iter(lambda: source.read(io.DEFAULT_BUFFER_SIZE), "")
        yield from chunk_batches(
            (p.encode(errors="backslashreplace") for p in pieces), format, KEEP
        )
    else:
        yield from stream_batches(source, format, KEEP)


def _decoded(entry: Entry, line: int) -> Multigraph:
    try:
        if isinstance(entry, Fault):
            raise ValueError(entry.cause)
        return decode_line(entry) if isinstance(entry, bytes) else entry
    except ValueError as error:
        raise ValueError(f"line {line}: {error}") from None
