"""The secret link for the phones on the finish line."""

import hmac
import secrets
import threading
import time
from contextlib import suppress

import msgspec
from msgspec import Struct

from ..editing.disk import write_flushed
from ..editing.store import Store

_FILE = "link.json"
# A phone that has not come back by then must scan the new link. It keeps its taps all the same.
_LONGEST_ABSENCE_SECONDS = 3 * 86400
_NOTED_EVERY_SECONDS = 3600
_MOST_PHONES = 200


class _Kept(Struct, frozen=True):
    secret: str
    owing: dict[str, float]  # when each phone was last heard from that may hold taps


class Recorders:
    """The link is new at each start, unless a phone was last seen with a race unfinished on its screen.

    The desk cannot know what such a phone has been told out of range, and must still let it in.
    """

    def __init__(self, store: Store) -> None:
        self._store, self._lock = store, threading.Lock()
        self.secret, self._owing = secrets.token_urlsafe(18), dict[str, float]()
        with suppress(OSError, msgspec.DecodeError):
            kept = msgspec.json.decode(store.own(_FILE).read_bytes(), type=_Kept)
            owing = {
                phone: at for phone, at in kept.owing.items() if time.time() - at < _LONGEST_ABSENCE_SECONDS
            }
            if owing and kept.secret:
                self.secret, self._owing = kept.secret, owing

    @property
    def owing(self) -> int:
        return len(self._owing)

    def admits(self, secret: str) -> bool:
        return hmac.compare_digest(secret.encode(errors="replace"), self.secret.encode())

    def heard(self, phone: str, may_owe: bool) -> None:
        with self._lock:
            if (
                may_owe
                and len(self._owing) < _MOST_PHONES
                and time.time() - self._owing.get(phone, 0) > _NOTED_EVERY_SECONDS
            ):
                self._owing[phone] = time.time()
            elif may_owe or self._owing.pop(phone, None) is None:
                return
            self._save()

    def renew(self) -> None:
        with self._lock:
            self.secret, self._owing = secrets.token_urlsafe(18), {}
            self._save()

    def _save(self) -> None:
        with self._store.locked():
            write_flushed(self._store.own(_FILE), msgspec.json.encode(_Kept(self.secret, self._owing)), 0o600)
