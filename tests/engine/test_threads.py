import contextvars

import pytest

from engine.threads import in_threads, thread_count


def test_threads_keep_order_and_context_and_raise_the_first_error():
    offset = contextvars.ContextVar("offset")
    offset.set(10)
    assert in_threads(lambda a, b: offset.get() + a * b, [1, 2, 3], [4, 5, 6], threads=2) == [14, 20, 28]
    with pytest.raises(ValueError, match="first"):
        in_threads(int, ["1", "first", "second"], threads=2)


def test_the_usual_variable_limits_the_threads(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert thread_count() == 1
