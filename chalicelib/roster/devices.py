"""The phones to which a member's pushes go."""

from pydantic import Field

from chalicelib.accounts.members import Caller, Device, Member
from chalicelib.core.change import Change, retry_on_conflict
from chalicelib.core.history import Happening, note
from chalicelib.core.ids import derived_id
from chalicelib.core.inputs import Input, Name
from chalicelib.core.providers import AddressKind
from chalicelib.roster.browsers import BrowserKeys, check_subscription

MAX_DEVICES = 5


class DeviceIn(Input):
    name: Name
    address: str = Field(pattern=r"^[!-~]+$", max_length=1024)
    address_kind: AddressKind = "token"
    keys: BrowserKeys | None = None
    """For `web`, whose address is the subscription's endpoint."""


@retry_on_conflict
def register_device(caller: Caller, given: DeviceIn) -> Device:
    """Registering again refreshes the device. The longest unrefreshed one makes room."""
    is_browser = given.address_kind == "web"
    if is_browser:
        check_subscription(given.address, given.keys)
    member = Member.get(caller.organisation_id, caller.id)
    change = Change()
    device = Device(
        id=derived_id(given.address),
        name=given.name,
        address=given.address,
        address_kind=given.address_kind,
        registered_at=change.at,
        keys=given.keys.model_dump() if is_browser and given.keys else {},
    )
    others = [each for each in member.devices if each.id != device.id]
    if len(others) == len(member.devices):
        note(change, member.subject, Happening.DEVICE_ADDED, caller.name, [device.name])
    member.devices = [*others, device][-MAX_DEVICES:]
    change.save(member)
    change.commit()
    return device


@retry_on_conflict
def forget_device(organisation_id: str, member_id: str, device_id: str, by: str | None) -> None:
    member = Member.get_or_none(organisation_id, member_id)
    device = next((d for d in member.devices if d.id == device_id), None) if member else None
    if member and device:
        member.devices.remove(device)
        member.has_lost_app = by is None
        change = Change()
        change.save(member)
        note(change, member.subject, Happening.DEVICE_REMOVED, by, [device.name])
        change.commit()
