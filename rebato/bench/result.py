"""One figure beside its baseline."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    name: str
    ms: float
    baseline_ms: float
    ratio: float

    @classmethod
    def of(cls, name: str, seconds: float, baseline_seconds: float) -> "Result":
        ms, baseline_ms = round(seconds * 1000, 3), round(baseline_seconds * 1000, 3)
        return cls(name, ms, baseline_ms, round(seconds / baseline_seconds, 2))
