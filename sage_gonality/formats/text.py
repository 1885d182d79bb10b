"""From a stream as people save it (compressed, UTF-16, CRLF, ...) to blocks of whole UTF-8 lines.

An empty chunk means that the stream has been silent for a ``TICK``. Every stage passes those on,
and makes no others, so that the reader of a slow pipe is never kept from its other work.
"""

import bz2
import codecs
import lzma
import re
import select
import zlib
from collections.abc import Callable, Generator, Iterator
from itertools import chain
from typing import Any

from .foreign import check_first_bytes
from .generators import PLANAR_CODE, planar_code_as_text

CHUNK = 1 << 17
MAX_LINE = 1 << 24
TOO_LONG = b"\0(a line that is too long)"
"""Stands for a line of over ``MAX_LINE`` bytes, which is not kept."""
TICK = 0.02
"""The longest that anything in a census waits at a time, in seconds."""

MAX_WINDOW = 1 << 28
"""The memory that unpacking xz may take. The strongest setting of xz needs a quarter of it."""

_ARCHIVES: dict[str, tuple[bytes, Callable[[], Any]]] = {
    "gzip": (rb"\x1f\x8b", lambda: zlib.decompressobj(wbits=31)),
    "bzip2": (rb"BZh[1-9]", bz2.BZ2Decompressor),
    "xz": (rb"\xfd7zX", lambda: lzma.LZMADecompressor(memlimit=MAX_WINDOW)),
}
# By the byte-order mark, or else by the zero bytes that pad the first character.
_WIDE_ENCODINGS = {
    "utf-32-le": rb"\xff\xfe\0\0|[^\0]\0\0\0",
    "utf-32-be": rb"\0\0\xfe\xff|\0\0\0[^\0]",
    "utf-16-le": rb"\xff\xfe|[^\0]\0[^\0]\0",
    "utf-16-be": rb"\xfe\xff|\0[^\0]\0[^\0]",
}


def read_chunks(stream: Any) -> Iterator[bytes]:
    """The bytes of a binary stream, as they come."""
    read = getattr(stream, "read1", stream.read)
    while True:
        if _would_block(stream):
            yield b""
        elif chunk := read(CHUNK):
            yield chunk
        else:
            return


def line_blocks(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Blocks of lines, each line ending in a line feed."""
    for block in _whole_lines(_line_feeds(_transcoded(_unpacked(chunks)))):
        if not block.isascii():
            # Joined files have byte-order marks inside; pasted text has no-break spaces.
            yield block.replace(codecs.BOM_UTF8, b"").replace(b"\xc2\xa0", b" ")
        else:
            yield block


def text_lines(block: bytes) -> list[str]:
    """The lines of a block, stripped. Bytes that are not UTF-8 are shown, not guessed at."""
    lines = block.decode(errors="backslashreplace").split("\n")[:-1]
    return [line.strip(" \t\v\f\x1a") for line in lines]


def _would_block(stream: Any) -> bool:
    try:
        return not select.select([stream], [], [], TICK)[0]
    except (OSError, TypeError, ValueError):  # It is no file of the operating system's.
        return False


def _unpacked(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head = yield from _first_bytes(chunks)
    chunks = chain(filter(None, [head]), chunks)
    for name, (signature, new_member) in _ARCHIVES.items():
        if re.match(signature, head):
            chunks = _decompressed(chunks, name, new_member)
    yield from chunks


def _first_bytes(chunks: Iterator[bytes]) -> Generator[bytes, None, bytes]:
    """Return enough to tell the kind of stream by. A whole line of ASCII is enough."""
    head = b""
    for chunk in chunks:
        head += chunk
        is_in_header = head.startswith(b">>") and len(head) < 20 and b"<<" not in head
        if (len(head) >= 4 and not is_in_header) or re.fullmatch(rb"[ -~]+\n", head):
            break
        if not chunk:
            yield chunk
    return head


def _decompressed(
    chunks: Iterator[bytes], name: str, new_member: Callable[[], Any]
) -> Iterator[bytes]:
    """No more than a chunk is unpacked at a time, however well the input is compressed."""
    # The modules' own files would block on a pipe until they have read their fill.
    member = new_member()
    for chunk in chunks:
        if not chunk:
            yield chunk
        while chunk := chunk.lstrip(b"\0") if member.eof else chunk:
            if member.eof:  # Files were joined.
                member = new_member()
            while not member.eof and (text := _unpack(member, chunk, name)):
                yield text
                chunk = getattr(member, "unconsumed_tail", b"")  # Only zlib hands that back.
            chunk = member.unused_data
    if not member.eof:
        raise ValueError(f"the input, compressed with {name}, is cut short; get a whole copy")


def _unpack(member: Any, chunk: bytes, name: str) -> bytes:
    try:
        return member.decompress(chunk, CHUNK)
    except (zlib.error, lzma.LZMAError, OSError) as error:
        raise ValueError(
            f"the input, compressed with {name}, is damaged ({error}), perhaps also in the graphs "
            "read so far; get a sound copy"
        ) from None


def _transcoded(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head = yield from _first_bytes(chunks)
    chunks = chain(filter(None, [head]), chunks)
    check_first_bytes(head)
    if head.startswith(PLANAR_CODE):
        yield from planar_code_as_text(chunks)
        return
    for encoding, signature in _WIDE_ENCODINGS.items():
        if re.match(signature, head):
            decoder = codecs.getincrementaldecoder(encoding)(errors="replace")
            for chunk in chunks:
                if (text := decoder.decode(chunk)) or not chunk:
                    yield text.encode()
            yield from filter(None, [decoder.decode(b"", final=True).encode()])
            return
    yield from chunks


def _line_feeds(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Turn CRLF and CR into LF."""
    after_return = False
    for chunk in chunks:
        text = chunk.removeprefix(b"\n") if after_return else chunk
        if chunk:
            after_return = chunk.endswith(b"\r")
        if text or not chunk:
            yield text.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in text else text


def _whole_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    begun = bytearray()
    for chunk in chain(chunks, [None]):
        if chunk is None:
            if not begun:
                return
            chunk = b"\n"
        ending, line_feed, rest = chunk.partition(b"\n")
        begun += ending[: MAX_LINE + 1 - len(begun)]
        if line_feed:
            whole = rest.rfind(b"\n") + 1
            yield b"".join([TOO_LONG if len(begun) > MAX_LINE else begun, line_feed, rest[:whole]])
            begun = bytearray(rest[whole:])
        elif not chunk:
            yield chunk
