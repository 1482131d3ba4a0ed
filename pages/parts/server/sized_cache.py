"""A cache that is bounded in bytes."""

import sys
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable, Mapping
from itertools import islice
from threading import RLock
from typing import Any

import numpy as np

_MOST_WEIGHED, _SAMPLED = 12, 3  # items; round, so that weighing stays cheap beside the work
_PLAIN = frozenset({int, float, bool, type(None)})
_OBJECT_BYTES = 64  # a rough size for a small Python object; arrays make up most of a value
_SHAREABLE_BYTES = 50_000  # round: smaller parts cost more to track than to count twice


class SizedCache:
    """Drops the least recently used values once they pass the limit, but never the newest.

    A sequence that several values refer to is counted once.
    """

    def __init__(self, limit: int) -> None:
        self._limit, self.nbytes = limit, 0
        self._entries: OrderedDict[Hashable, tuple[Any, dict[int, int]]] = OrderedDict()
        self._users: Counter[int] = Counter()
        self._sizes: dict[int, int] = {}
        self._lock = RLock()

    def get(self, key: Hashable) -> Any:
        """None if there is no such value."""
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Hashable, value: object) -> None:
        parts: dict[int, int] = {}
        rest = _weigh(value, parts)
        parts[id(parts)] = rest
        with self._lock:
            self.drop(key)
            self._entries[key] = value, parts
            for part, size in parts.items():
                if part not in self._sizes:
                    self._sizes[part] = size
                    self.nbytes += size
            self._users.update(parts.keys())
            while self.nbytes > self._limit and len(self._entries) > 1:
                self.drop(next(iter(self._entries)))

    def drop(self, key: Hashable) -> None:
        with self._lock:
            for part in self._entries.pop(key, (None, {}))[1]:
                self._users[part] -= 1
                if not self._users[part]:
                    del self._users[part]
                    self.nbytes -= self._sizes.pop(part)

    def drop_where(self, is_unwanted: Callable[[Any], bool]) -> None:
        with self._lock:
            for key in list(filter(is_unwanted, self._entries)):
                self.drop(key)


def _weigh(value: Any, large: dict[int, int]) -> int:
    """About the bytes that ``value`` keeps alive, less the ``large`` parts, noted by identity."""
    size = sys.getsizeof(value)
    if type(value) in _PLAIN:
        return size
    if isinstance(value, np.ndarray | memoryview):
        owner = value.obj if isinstance(value, memoryview) else value.base
        size = size if owner is None else _OBJECT_BYTES + _weigh(owner, large)
    elif isinstance(value, Mapping | tuple | list):
        items = value.values() if isinstance(value, Mapping) else value
        step = 1 if len(value) <= _MOST_WEIGHED else len(value) // _SAMPLED  # long ones are alike
        sample = [_weigh(item, large) for item in islice(items, 0, None, step)]
        size += sum(sample) * len(value) // max(len(sample), 1)
    elif hasattr(value, "__dataclass_fields__"):
        fields = list(vars(value).values())
        size += sum([_weigh(each, large) for each in fields if type(each) not in _PLAIN])
        size += _OBJECT_BYTES * len(fields) // 2
    if size < _SHAREABLE_BYTES:
        return size
    large[id(value)] = size
    return 0
