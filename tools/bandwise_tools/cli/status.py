"""What the process returns."""

from enum import IntEnum


class Status(IntEnum):
    """The exit statuses. Those above 128 follow the shell: 128 plus the signal."""

    DONE = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    HUNG_UP = 129
    INTERRUPTED = 130
    CLOSED_PIPE = 141
    TERMINATED = 143
