"""What the tests of graph files share."""

import io

from sage_gonality.formats.readers import checked_graph, stream_batches


def batches(text, format=None, loops=None):
    data = io.BytesIO(text.encode() if isinstance(text, str) else text)
    return stream_batches(data, format, loops)


def read(text, format=None, loops=None):
    """Each graph, or the line and cause of its error."""
    found = []
    for batch in batches(text, format, loops):
        for entry, line in zip(batch.graphs, batch.lines, strict=True):
            try:
                found.append(checked_graph(entry, loops))
            except ValueError as error:
                found.append(f"line {line}: {error}")
    return found


def note(text):
    """What the command would say of lines skipped and guesses made."""
    return [batch.note for batch in batches(text) if batch.note]
