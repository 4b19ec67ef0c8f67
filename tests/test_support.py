"""The tests' way to look for a message can fail."""

import pytest
from support import Said, raises, says, squeezed, wording

from bearing_lib import InputError
from bearing_lib.core.messages import Message

HINT = Message("input.misspelt-key", suggestion="Cu")


@pytest.mark.parametrize("output", [HINT.advice(), squeezed(HINT.advice()), InputError.at(HINT, key="Pu")])
def test_an_entry_is_found_only_with_its_own_words_and_arguments(output):
    assert says(output, "input.misspelt-key")
    assert says(output, "input.misspelt-key", "Cu", suggestion="Cu")
    assert not says(output, "input.misspelt-key", suggestion="C")
    assert not says(output, "input.misspelt-key", "C0")
    assert not says(output, "input.misspelt-key", language="ru")
    assert not says(output, "input.unknown-key")


def test_an_error_needs_the_key_and_not_just_the_words():
    quoting = InputError.at(Message("input.not-a-number", value=HINT.advice()))
    assert (says(str(quoting), HINT.key), says(quoting, HINT.key)) == (True, False)
    with pytest.raises(AssertionError), raises(InputError, HINT.key):
        raise quoting


def test_an_argument_that_is_left_out_ends_with_its_line():
    line = wording("terminal.study-passes", id="a", vary="b\nc", where=Message("terminal.study-at", values=1))
    for text, found in ((line, False), (line.replace("\n", ""), True)):
        assert says(text, "terminal.study-passes", id="a", where=Said("terminal.study-at", values=1)) == found


@pytest.mark.parametrize(("key", "arguments"), [(HINT.key, {"nearest": "Cu"}), ("input.at-key", {})])
def test_what_would_always_be_found_cannot_be_looked_for(key, arguments):
    with pytest.raises(AssertionError):
        Said(key, **arguments)
