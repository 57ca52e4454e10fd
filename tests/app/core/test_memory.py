from dataclasses import replace

import numpy as np

from app.core.export import Wanted, answer
from app.core.memory import MEMORY
from app.core.run import validate
from app.studies.passing.berth import STUDY
from app.studies.passing.shared.mooring import flows
from solvers.memory import Memory

DRAFT = {"resolution": "draft", "separation": 123}


def test_memory_is_bounded_and_forgets_what_was_used_longest_ago():
    memory = Memory(most_bytes=2500)
    for key in "abac":
        memory.recall(key, lambda: bytes(1000))
    assert set(memory.take("abc")) == {"a", "c"}
    assert memory.recall("too large", lambda: bytes(9000)) == bytes(9000)
    assert not memory.take(["too large"])


def test_what_is_recalled_cannot_be_changed_by_its_user():
    memory = Memory()
    memory.recall("key", lambda: [1]).append(2)
    assert memory.recall("key", list) == [1]


def test_the_server_keeps_what_a_worker_solved_and_lends_it_to_the_next(client, monkeypatch):
    MEMORY.clear()
    first = client.post("/api/v1/passing/berth", json=DRAFT)
    edit = validate(STUDY.request, DRAFT | {"wind": {"speed": 10}})
    assert not STUDY.heavy(edit)

    monkeypatch.setattr(flows, "moored_passage", None)
    assert client.post("/api/v1/passing/berth", json=DRAFT).json() == first.json()
    lent = MEMORY.take(STUDY.remembers(edit))
    MEMORY.clear()
    assert not answer(STUDY.name, edit, replace(Wanted(), lent=lent)).learnt


def test_a_held_array_is_not_copied_and_counts_against_the_bound():
    memory = Memory(most_bytes=20_000)
    first = memory.hold("first", lambda: np.zeros(1500))
    assert memory.hold("first", lambda: None) is first
    memory.hold("too large", lambda: np.zeros(3000))
    assert (memory.knows("first"), memory.knows("too large")) == (True, False)
    memory.hold("second", lambda: np.zeros(1500))
    assert (memory.knows("first"), memory.knows("second")) == (False, True)


def test_large_held_values_do_not_drive_out_the_small_pickled_ones():
    memory = Memory(most_bytes=20_000)
    memory.recall("loads", lambda: bytes(1000))
    for key in range(5):
        memory.hold(key, lambda: np.zeros(1000))
    assert set(memory.take(["loads", *range(5)])) == {"loads", 3, 4}
