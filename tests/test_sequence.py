import numpy as np
import pytest

import entropy_core as ec


@pytest.mark.parametrize("alphabet", [("b", "a", "a"), ["a", "b", "a"], "aab"])
def test_an_alphabet_with_a_repeated_symbol_is_refused(alphabet):
    with pytest.raises(ec.InputError, match="names 'a' more than once"):
        ec.SymbolSequence(np.array([0, 1, 2]), alphabet)
