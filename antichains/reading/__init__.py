"""What every file reader shares: decoding, lines, spreadsheet cells and number conventions."""

from antichains.reading.tuple_files import parse_family, read_family

__all__ = ["parse_family", "read_family"]
