import numpy as np

from pages.parts.cache import SizedCache


def test_least_recently_used_values_go_when_the_bytes_run_out():
    cache, computed = SizedCache(250), []
    for key in "abacab":
        cache.get(key, lambda key=key: computed.append(key) or np.zeros(100, np.uint8))
    assert computed == list("abcb")
