"""Known formats that are not read. Each is refused by name, so that none passes for another."""

import re

_FROM_SAGE = "load it in Sage, if you trust it, and save G.sparse6_string()"
_AS_TEXT = "save the graph as text, such as CSV"

_BINARY = {
    rb"\x28\xb5\x2f\xfd": ("compressed with zstd", "unpack it, or use gzip"),
    rb"7z\xbc\xaf": ("compressed with 7z", "unpack it, or use gzip"),
    rb"PK\x03\x04": (
        "compressed with zip",
        "unpack it, or use gzip; if it is a spreadsheet, save it as CSV, and if it is SciPy's "
        ".npz, use scipy.io.mmwrite",
    ),
    rb"\x1f\x8b|\xfd7zX|BZh[1-9]1AY": ("compressed twice", "unpack it once"),
    rb"(?s).{257}ustar[\0 ]": ("a tar archive", "unpack it, and name the files"),
    rb"x[\x9c\xda\x01]": ("a saved object of Sage (.sobj), a kind of pickle", _FROM_SAGE),
    rb"\x80[\x02-\x05]|ccopy_?reg\n|\([dl]p\d\n": ("a pickle", _FROM_SAGE),
    rb"\x93NUM": ("an array of NumPy (.npy)", "use numpy.savetxt"),
    rb"MATLAB \d\.\d MAT|\x89HDF": ("a file of MATLAB or HDF5", _AS_TEXT),
    rb"PAR1\x15|ARROW1\0": ("a table of Parquet or Arrow", _AS_TEXT),
    rb"\xd0\xcf\x11\xe0": ("a spreadsheet of Excel (.xls)", "save it as CSV"),
    rb"(RDX\d\n)?X\n\0\0": ("a saved object of R", _AS_TEXT),
    rb"%PDF-|\x89PNG|\xff\xd8\xff": ("a picture or a PDF", _AS_TEXT),
    rb"\0\x02\x03[\x03-\x05]": ("genreg's shortcode (.scd)", "run genreg with -a"),
    rb">>(edge|multi)_code": ("a binary edge or multi code", "have it written as sparse6"),
}
_TEXT = {
    r"(?i)dl(\s*$|[\s,]+n[rcm]?\s*=?\s*\d)": ("UCINET's DL", "export it for Pajek"),
    r";n\d+g": ("the output of listg -c", "give the graph6 that listg was given"),
    r"(\w+\s*:=\s*)?(Multi)?(Di)?[Gg]raph\s*<\s*\d+\s*\|": ("Magma's code", _AS_TEXT),
    r"(\w+\s*:=\s*)?rec\(": ("a record of GAP", "save UndirectedEdges(graph)"),
    r"TYPE\s*:\s*(HCP|A?TSP)": ("TSPLIB", "keep only its list of edges"),
    r"LEDA\.GRAPH|@nodes$|nodedef>": ("LEDA, LEMON or GDF", "export it as GraphML"),
    # An older SciPy prints only the entries, which look like edges from a pair to a number.
    r"<[\w ]+ sparse (matrix|array) of|\s*\(\d+, \d+\)\t-?[\d.]+$": (
        "SciPy's display of a matrix",
        "use scipy.io.mmwrite",
    ),
    r"\\begin\{|\\left\(\\begin": ("LaTeX", _AS_TEXT),
    r"(?i)<(table|html|!DOCTYPE html)\b": ("HTML", _AS_TEXT),
    r"(\w+\s*:?=\s*)?(\w+\.)?(Multi)?(Di[Gg]raph|OutEdgeView)\(": (
        "a directed graph",
        "save an undirected one",
    ),
}


def check_first_bytes(head: bytes) -> None:
    """Refuse a binary format that is not read."""
    for signature, (name, remedy) in _BINARY.items():
        if re.match(signature, head):
            raise _refusal(name, remedy)


def check_first_lines(lines: list[str]) -> None:
    """Refuse a text whose first lines have the header of a format that is not read."""
    for signature, (name, remedy) in _TEXT.items():
        if any(re.match(signature, line) for line in lines):
            raise _refusal(name, remedy)


def check_not_tgf(lines: list[str]) -> None:
    """TGF lists the vertices, then a lone #, and then the edges, all perhaps with labels."""
    rows = [line.split() for line in lines if line]
    for place in [place for place, row in enumerate(rows) if row == ["#"]][:5]:
        keys = [row[0] for row in rows[:place] if row[0][0] != "#"]
        ends = {end for row in rows[place + 1 :] for end in row[:2]}
        # The first may be a title or a count.
        if len(ends) > 1 and ends <= set(keys) and len(set(keys[1:])) == len(keys[1:]):
            raise _refusal("TGF", "keep only the edges below its #, without their labels")


def _refusal(name: str, remedy: str) -> ValueError:
    return ValueError(f"the input is {name}, which is not read; {remedy}")
