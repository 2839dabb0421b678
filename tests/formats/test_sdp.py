"""Session descriptions, built from parts whose meaning is known."""

from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.formats.sdp import media_sent, relayed_candidate, without_own_addresses

seeded = settings(derandomize=True, deadline=None, max_examples=60)

RELAY_ADDRESS = "198.51.100.1"
directions = st.sampled_from([None, "sendrecv", "sendonly", "recvonly", "inactive"])
sections = st.lists(st.tuples(st.sampled_from(["audio", "video", "application"]), directions))
line_ends = st.sampled_from(["\r\n", "\n"])
own_addresses = st.sampled_from(["192.0.2.7", "2001:db8::7", "4f1c-77.local"])
kinds_of_candidate = st.sampled_from(["host", "srflx", "prflx", "relay"])


def description(whole, parts, end="\r\n", extra=()):
    lines = ["v=0", "o=- 1 2 IN IP4 127.0.0.1", "s=a=sendrecv", whole and f"a={whole}"]
    for kind, direction in parts:
        lines += [f"m={kind} 9 UDP/TLS/RTP/SAVPF 96", *extra, direction and f"a={direction}"]
    return end.join(filter(None, lines)) + end


def candidate(kind, own):
    address = RELAY_ADDRESS if kind == "relay" else own
    related = "" if kind == "host" else f" raddr {own} rport 50000"
    return f"candidate:1 1 udp 41885439 {address} 49200 typ {kind}{related} generation 0"


@seeded
@given(directions, sections, line_ends)
def test_a_section_sends_by_its_own_direction_else_the_sessions_else_always(whole, parts, end):
    sending = {kind for kind, own in parts if (own or whole or "sendrecv").startswith("send")}
    channels = {kind for kind, _ in parts} & {"application"}

    assert media_sent(description(whole, parts, end)) == sending | channels


@seeded
@given(directions, sections)
def test_a_section_that_contradicts_itself_counts_as_sending(whole, parts):
    assert media_sent(description(whole, parts, extra=["a=sendonly"])) == dict(parts).keys()


@seeded
@given(directions, sections, line_ends, own_addresses, st.lists(kinds_of_candidate, max_size=4))
def test_blanking_leaves_the_relays_and_the_media_and_no_own_address(whole, parts, end, own, kinds):
    extra = [
        f"c=IN IP4 {own}",
        f"a=rtcp:9 IN IP4 {own}",
        *(f"a={candidate(k, own)}" for k in kinds),
    ]
    before = description(whole, parts, end, extra)

    after = without_own_addresses(before)

    assert own not in after
    assert after.count(RELAY_ADDRESS) == kinds.count("relay") * len(parts)
    assert (media_sent(after), without_own_addresses(after)) == (media_sent(before), after)


@seeded
@given(kinds_of_candidate, own_addresses, line_ends)
def test_only_a_relays_candidate_passes_and_only_alone(kind, own, end):
    passed = relayed_candidate(candidate(kind, own))

    assert (passed is not None, own in str(passed)) == (kind == "relay", False)
    assert relayed_candidate(candidate(kind, own) + end + candidate("host", own)) is None


@seeded
@given(st.lists(st.sampled_from(["m=", "c=", "a=candidate:", "a=inactive", "\n"]) | st.text()))
def test_blanking_any_text_never_changes_what_it_sends(pieces):
    text = "".join(pieces)

    assert media_sent(without_own_addresses(text)) == media_sent(text)
