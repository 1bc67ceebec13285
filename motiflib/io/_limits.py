"""The limits past which a file is refused before it can use up time or memory."""

from ..errors import TooLargeError

UNPACKED_BYTES = 2 << 30  # what a compressed file may grow to,
FREE_BYTES = 256 << 20  # and beyond this size
RATIO = 500  # only by this factor
UNLISTED_NODES = 5_000_000  # declared nodes, beyond the two that each entry can name
COLUMNS = 50_000  # of a table in a text or a sheet
ARCHIVE_DEPTH = 3
NESTING = 64  # of XML elements, GML lists, MATLAB structs and saved containers


def room(packed: int) -> int:
    """Return how many bytes so many compressed bytes may become."""
    return max(min(UNPACKED_BYTES, max(FREE_BYTES, RATIO * packed)), packed)


def check_unpacked(size: int, allowed: int) -> None:
    """Refuse content that decompresses to more than its `room`."""
    if size > allowed:
        raise TooLargeError(
            f"It unpacks to more than {allowed / 2**20:,.0f} MiB, the limit for a compressed file "
            "of its size. If you trust it, unpack it first or save it uncompressed."
        )


def check_nodes(declared: int, entries: int) -> None:
    """Refuse a declared size out of all proportion to the content."""
    if declared > 2 * entries + UNLISTED_NODES:
        raise TooLargeError(
            f"It declares {declared:,} nodes for {entries:,} entries, past the limit of "
            f"{UNLISTED_NODES:,} nodes that no entry names. Correct the declared size."
        )


def check_columns(width: int) -> None:
    """Refuse a table wider than any dense matrix that fits in memory."""
    if width > COLUMNS:
        raise TooLargeError(
            f"It has {width:,} columns, past the limit of {COLUMNS:,}. Save one edge on each line."
        )


def check_nesting(depth: int) -> None:
    """Refuse a structure nested deeper than any network needs."""
    if depth > NESTING:
        raise TooLargeError(f"It is nested deeper than the limit of {NESTING} levels. Flatten it.")
