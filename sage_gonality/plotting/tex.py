"""Users' words in LaTeX. They stay text, unless they are written as ``$...$``."""

import re
import unicodedata
from collections.abc import Callable

SPECIAL = {
    **{sign: "\\" + sign for sign in "#%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "$": r"\ensuremath{\$}",  # In text it takes a font that many installations have as a bitmap.
    '"': r"{\ttfamily\char34}",
    "`": "{`}",  # It would form a ligature with what precedes it.
    "\N{MINUS SIGN}": r"\ensuremath{-}",
    "\N{MULTIPLICATION SIGN}": r"\ensuremath{\times}",
    "\N{ALMOST EQUAL TO}": r"\ensuremath{\approx}",
    "\N{EMPTY SET}": r"\ensuremath{\emptyset}",
    "\N{INFINITY}": r"\ensuremath{\infty}",
}
AS_SYMBOLS = {
    **{sign: "\\" + sign for sign in "#%&_{}$"},
    "\\": r"{\backslash}",
    "~": r"{\sim}",
    "^": r"{\wedge}",
    "<": r"{\lt}",
    ">": r"{\gt}",
}
GREEK = {
    unicodedata.lookup(
        f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.upper().replace('MB', 'M')}"
    ): rf"\ensuremath{{\{name}}}"
    for name in re.findall(
        r"\w+",
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "
        "tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega",
    )
}
ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
"""The combining marks that LaTeX's default font has."""


def is_mathematics(words: str) -> bool:
    """Whether this is one formula between dollars, which cannot spill into what follows it."""
    if not re.fullmatch(r"\$[^\n\r]+\$", words):
        return False
    bare = re.sub(r"\\.", "x", words[1:-1])
    depth = 0
    for sign in bare:
        depth += (sign == "{") - (sign == "}")
        if depth < 0 or sign in "$%#\\":
            return False
    return depth == 0


def in_text(words: str) -> str:
    """LaTeX that prints exactly these characters."""
    escaped = "".join(map(_character, unicodedata.normalize("NFC", words)))
    return re.sub(r"([-'])(?=\1)", r"\1{}", escaped)


def in_notebook(words: str) -> str:
    """A formula that MathJax prints as these characters. Its text has no escapes to rely on."""
    printable = "".join(sign if sign.isprintable() else " " for sign in words)
    parts = re.split(f"([{re.escape(''.join(AS_SYMBOLS))}])", printable)
    return "".join(AS_SYMBOLS.get(part) or rf"\textrm{{{part}}}" for part in parts if part)


def in_mathematics(name: object, as_text: Callable[[str], str]) -> str:
    """A vertex's name, for use inside a formula."""
    words = str(name)
    if is_mathematics(words):
        return words[1:-1]
    if re.fullmatch(r"[A-Za-z]|[-0-9(), ]+", words):
        return words
    return as_text(words)


def _character(sign: str) -> str:
    if known := SPECIAL.get(sign) or GREEK.get(sign):
        return known
    if not sign.isprintable():
        return " "
    letter, *marks = list(unicodedata.normalize("NFD", sign))
    accented = sign <= "\u017f" and letter.isascii() and all(mark in ACCENTS for mark in marks)
    if accented or sign in "ßæÆœŒøØłŁ":
        return sign
    # XeTeX and LuaTeX take any character. pdfTeX would stop, so it gets the code point.
    return rf"{{\ifdefined\Umathcode {sign}\else [U+{ord(sign):04X}]\fi}}"
