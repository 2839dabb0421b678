"""The little of a WebRTC session description that the server has to judge (RFC 8866, 8839)."""

import re

_DIRECTIONS = {"a=sendrecv": True, "a=sendonly": True, "a=recvonly": False, "a=inactive": False}
_RELATED_ADDRESS = re.compile(r" raddr \S+ rport \d+")


def media_sent(sdp: str) -> set[str]:
    """The kinds that its author means to send. A data channel counts as `application`."""
    sections: list[tuple[str, list[bool]]] = [("", [])]
    for line in map(str.strip, sdp.splitlines()):
        if line.startswith("m="):
            sections.append((line[2:].partition(" ")[0], []))
        elif line in _DIRECTIONS:
            sections[-1][1].append(_DIRECTIONS[line])
    whole = sections[0][1] or [True]
    return {kind for kind, own in sections[1:] if kind == "application" or any(own or whole)}


def relayed_candidate(candidate: str) -> str | None:
    """None unless it is a relay's. Even that names the sender's own address, which is blanked."""
    if not candidate.strip():
        return candidate
    if candidate.split()[6:8] != ["typ", "relay"] or len(candidate.splitlines()) > 1:
        return None
    return _RELATED_ADDRESS.sub(" raddr 0.0.0.0 rport 0", candidate)


def without_own_addresses(sdp: str) -> str:
    lines = []
    for line in sdp.splitlines():
        if line.startswith("c="):
            lines.append("c=IN IP4 0.0.0.0")
        elif line.startswith("a=candidate:"):
            lines += filter(None, [relayed_candidate(line)])
        elif not line.startswith("a=rtcp:"):
            lines.append(line)
    return "".join(f"{line}\r\n" for line in lines)
