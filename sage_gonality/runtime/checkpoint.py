"""A file of finished work, from which an interrupted job resumes. The manual gives its format."""

import errno
import hashlib
import json
import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from .locks import LockedFile, NoLocksError

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"SGON", "big")
LOCK_PATIENCE = 30.0
"""Seconds to wait while another program reads the file."""

_SCHEMA = (
    "CREATE TABLE job (fingerprint TEXT NOT NULL, checksum TEXT NOT NULL)",
    "CREATE TABLE records (key TEXT PRIMARY KEY, value TEXT NOT NULL, checksum TEXT NOT NULL)",
    f"PRAGMA application_id = {APPLICATION_ID}",
    f"PRAGMA user_version = {FORMAT_VERSION}",
)


def fingerprint(*parts: object) -> str:
    """A digest of values that JSON can hold, the same on every machine and in every run."""
    text = json.dumps(parts, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


class Checkpoint:
    """JSON values by key, for the one job that ``fingerprint`` names. Use it as a context manager.

    A file that is not a sound checkpoint of this job is a ``ValueError``, and is left as it is.
    A file that cannot be opened or written, or that another run has open, is an ``OSError``.
    Threads may share the object.
    """

    def __init__(self, path: str, fingerprint: str) -> None:
        self.path = os.fspath(path)
        self._fingerprint = fingerprint
        self._lock = threading.Lock()
        with self._lock, self._explained(), ExitStack() as opened:
            self._exclude_other_runs(opened)
            # An absolute path, since SQLite gives "" and ":memory:" a meaning of their own. The
            # default journal stays: a write-ahead log is unsafe on a network file system.
            self._database = sqlite3.connect(
                os.path.abspath(self.path),
                timeout=LOCK_PATIENCE,
                isolation_level=None,
                check_same_thread=False,
            )
            opened.callback(self._database.close)
            self._database.text_factory = lambda raw: raw.decode(errors="replace")
            # What SQLite needs for a record to outlive a power cut; the second is for macOS.
            self._query("PRAGMA synchronous = EXTRA")
            self._query("PRAGMA fullfsync = ON")
            self._create_if_empty()
            self._verify()
            self._opened = opened.pop_all()

    def get(self, key: str) -> Any | None:
        """The value recorded for a key, or ``None``."""
        with self._lock, self._explained():
            rows = self._query("SELECT value, checksum FROM records WHERE key = ?", key)
        if not rows:
            return None
        text, checksum = rows[0]
        self._require_intact(checksum, key, text)
        return json.loads(text)

    def values(self) -> list[Any]:
        """Every recorded value. They were checked when the file was opened."""
        with self._lock, self._explained():
            rows = self._query("SELECT value FROM records")
        return [json.loads(text) for (text,) in rows]

    def put(self, key: str, value: Any) -> None:
        """Record a value, whole or not at all. It is on the disk when this returns."""
        text = json.dumps(value, separators=(",", ":"))
        row = key, text, self._checksum(key, text)
        with self._lock, self._explained():
            self._query("INSERT OR REPLACE INTO records VALUES (?, ?, ?)", *row)

    def close(self) -> None:
        """Release the file."""
        with self._lock, self._explained():
            self._opened.close()

    def refusal(self, cause: str) -> ValueError:
        """The error for a file that cannot serve this job."""
        return ValueError(
            f"the checkpoint {self.path!r} {cause}. It was left as it is: "
            "name another file, or delete this one to start afresh"
        )

    def __enter__(self) -> "Checkpoint":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _exclude_other_runs(self, opened: ExitStack) -> None:
        """Lock a file beside the checkpoint, since SQLite drops every lock on its own."""
        try:
            lock = LockedFile(
                os.path.realpath(self.path) + "-lock", f"the checkpoint {self.path!r}"
            )
        except NoLocksError:
            raise self._unusable(
                "its file system has no locks", "name a file on a local disk, or on one with locks"
            ) from None
        except OSError as error:
            if error.errno in (errno.ENOSPC, errno.EDQUOT):
                raise self._unusable(error.strerror, _REMEDIES["disk is full"]) from None
            # In such a directory SQLite can at most read, and it tells the user if it must write.
            if error.errno not in (errno.EACCES, errno.EROFS, errno.ENOENT, errno.ENOTDIR):
                raise
        else:
            opened.callback(lock.close)

    def _unusable(self, cause: object, remedy: str) -> OSError:
        return OSError(
            f"cannot use the checkpoint {self.path!r} ({cause}): {remedy}. "
            "The work recorded so far is kept"
        )

    def _create_if_empty(self) -> None:
        # The first read rolls back what a killed process left half written.
        if self._query("PRAGMA page_count") != [(0,)]:
            return
        # SQLite takes a file of one byte for an empty one.
        if os.path.getsize(self.path) == 1:
            raise self.refusal("is not a checkpoint of sage_gonality")
        self._query("BEGIN IMMEDIATE")
        for statement in _SCHEMA:
            self._query(statement)
        checksum = fingerprint(self._fingerprint)
        self._query("INSERT INTO job VALUES (?, ?)", self._fingerprint, checksum)
        self._query("COMMIT")

    def _verify(self) -> None:
        if self._query("PRAGMA application_id") != [(APPLICATION_ID,)]:
            raise self.refusal("is not a checkpoint of sage_gonality")
        [(version,)] = self._query("PRAGMA user_version")
        if version != FORMAT_VERSION:
            raise self.refusal(
                f"has format {version}, and this sage_gonality reads format {FORMAT_VERSION}: "
                "a newer release may read it"
            )
        job = self._query("SELECT CAST(fingerprint AS TEXT), checksum FROM job")
        if len(job) != 1 or fingerprint(job[0][0]) != job[0][1]:
            raise self.refusal("is damaged (its fingerprint fails its checksum)")
        if job[0][0] != self._fingerprint:
            raise self.refusal("belongs to a different job: another input or another question")
        if self._query("PRAGMA integrity_check(1)") != [("ok",)]:
            raise self.refusal("is damaged (it fails SQLite's integrity check)")
        # All of them now, so that nothing is added to a damaged file.
        for key, text, checksum in self._database.execute("SELECT * FROM records"):
            self._require_intact(checksum, key, text)

    def _checksum(self, key: str, text: str) -> str:
        return fingerprint(self._fingerprint, key, text)

    def _require_intact(self, checksum: object, key: object, text: object) -> None:
        if isinstance(key, str) and isinstance(text, str) and checksum == self._checksum(key, text):
            return
        raise self.refusal("is damaged (a record fails its checksum)")

    def _query(self, statement: str, *parameters: str) -> list[Any]:
        return self._database.execute(statement, parameters).fetchall()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        """Say what SQLite's errors mean for the user.

        The lock is not taken here: an interrupt can leave a generator suspended, still holding it.
        """
        try:
            yield
        except sqlite3.ProgrammingError:
            raise
        except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
            for symptom, remedy in _REMEDIES.items():
                if symptom in str(error):
                    raise self._unusable(error, remedy) from None
            raise self.refusal(f"is damaged, or is no checkpoint ({error})") from None


# By message, since Python 3.10 does not give SQLite's error codes.
_REMEDIES = {
    "disk is full": "free some space, and run the job again",
    "disk I/O error": "see whether the disk or a quota is full, and run the job again",
    "is locked": "close the program that is holding it",
    "unable to open": "name a file in a directory that exists and that you may write to",
    "readonly": "make the file and its directory writable",
}
