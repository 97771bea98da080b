from hypothesis import given
from hypothesis import strategies as st

from scenes.hardware.protocol import Parser, crc8, encode, encode_channels

FRAMES = st.lists(
    st.dictionaries(st.sampled_from(["L1", "L2", "S1", "STOP"]), st.integers(-1000, 1000), min_size=1),
    min_size=2,
    max_size=8,
)


def heard(stream, size=4096):
    parser = Parser()
    messages = [m for start in range(0, len(stream), size) for m in parser.feed(stream[start : start + size])]
    return [message.channels() for message in messages], parser.dropped


def test_the_checksum_is_crc_8():
    assert crc8(b"123456789") == 0xF4  # the catalogued check value


@given(FRAMES, st.integers(1, 40))
def test_a_stream_split_anywhere_reads_the_same(frames, size):
    assert heard(b"".join(encode_channels("IN", frame) for frame in frames), size) == (frames, 0)


@given(FRAMES, st.integers(0, 1000), st.integers(0, 255), st.integers(1, 40))
def test_a_corrupted_byte_costs_its_own_line_at_most(frames, place, byte, size):
    first, *rest = (encode_channels("IN", frame) for frame in frames)
    place %= len(first)
    found, dropped = heard(first[:place] + bytes([byte]) + first[place + 1 :] + b"".join(rest), size)
    assert (found, dropped) == (frames, 0) or (found == frames[1:] and dropped)


@given(FRAMES, st.binary(min_size=1, max_size=600), st.integers(1, 12))
def test_garbage_and_half_lines_are_dropped_and_counted(frames, garbage, cut):
    lines = [encode_channels("IN", frame) for frame in frames]
    found, dropped = heard(garbage + lines[0][: min(cut, len(lines[0]) - 1)] + b"".join(lines[1:]), 7)
    assert found == frames[1:] and dropped


def test_an_overlong_line_is_dropped_and_is_not_kept_in_memory():
    assert heard(encode("IN", *["L1=1"] * 100) + encode("IN", "L1=2")) == ([{"L1": 2}], 1)
    parser = Parser()
    parser.feed(b"x" * 1_000_000)
    assert len(parser._line) < 300


def test_a_value_out_of_range_spoils_the_line():
    assert heard(encode("IN", "L1=1001")) == ([None], 0)
