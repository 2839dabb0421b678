"""What a crew should know about a reading. `alarms.phrases` has them in the other languages."""

from enum import StrEnum


class Caveat(StrEnum):
    GUESSED_CHARSET = "The character set was not declared correctly; accented letters may be wrong."
    DAMAGED = "The mail's structure is damaged."
    NO_TEXT = "The mail has no text that can be read."
    CUT_SHORT = "Only the first part of this long message is shown."
    UNREADABLE = "The message could not be read, so it is passed on as written."
    LINES_IN_DOUBT = "The order's lines are not as expected, so it is passed on as written."
    SEVERAL_ORDERS = "The message seems to hold several orders, so it is passed on as written."
    POSITIONS_DISAGREE = "The map link and the coordinates disagree; go by the address."
    NO_POSITION = "The order has no coordinates that can be read."
    UNKNOWN_CALLSIGN = "No unit has the callsign {callsigns}."
    SWAPPED = "Latitude and longitude were the other way round, and have been put right."
    SIGN_ADDED = "A coordinate had the wrong sign, which has been put right."
    FAR_OUTSIDE = "The coordinates lie far outside the source's area; go by the address."
    ORDER_IN_DOUBT = "The coordinates may be swapped or lack a sign; set the source's area."
    GRID_UNKNOWN = "The coordinates are in a grid that is not set for the source."
    CODE_NEEDS_AREA = "A short plus code cannot be placed until the source's area is set."
