"""Building blocks for the models that check what users send."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from chalicelib.core.ids import ID_PATTERN
from chalicelib.core.text import one_line, tidy


class Input(BaseModel):
    # A misspelt field is refused, since ignoring it could send a crew out with no address.
    # Built when a route takes it, so that the workers do not pay for it at their start.
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, defer_build=True)


def not_blank(text: str) -> str:
    if not text:
        raise ValueError("must not be empty")
    return text


Id = Annotated[str, Field(pattern=ID_PATTERN)]
Name = Annotated[str, Field(max_length=80), AfterValidator(one_line), AfterValidator(not_blank)]
Line = Annotated[str, Field(max_length=500), AfterValidator(one_line)]
Prose = Annotated[str, Field(max_length=8000), AfterValidator(tidy)]
Latitude = Annotated[float, Field(ge=-90, le=90)]
Longitude = Annotated[float, Field(ge=-180, le=180)]
