from hypothesis import example, given
from hypothesis import strategies as st

from tasks.inspection.reading.delimited import _parsed, _split


@given(st.text("a1;, é\t\r\n\x0c", max_size=40))
@example("\n\n;;;\r\r\n \n")
def test_the_fast_split_equals_the_csv_module(text):
    (fast, fast_widths), (slow, slow_widths) = (read("x;y" + text, ";", "") for read in (_split, _parsed))
    assert [column.tolist() for column in fast.columns] == [column.tolist() for column in slow.columns]
    assert fast_widths.tolist() == slow_widths.tolist()
