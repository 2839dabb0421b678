"""Where a stack is reached."""

from dataclasses import dataclass

from infra.cfn import Json, sub, when

STAGE = "api"
FILES_ORIGIN = "https://${FilesBucket}.s3.${AWS::Region}.${AWS::URLSuffix}"


def gateway_host(api: str) -> str:
    return f"${{{api}}}.execute-api.${{AWS::Region}}.${{AWS::URLSuffix}}"


@dataclass(frozen=True)
class Addresses:
    public: Json
    socket: Json

    @classmethod
    def on_aws(cls) -> "Addresses":
        own, cloudfronts = sub("https://${Domain}"), sub("https://${Distribution.DomainName}")
        return cls(
            when("HasDomain", own, cloudfronts), sub(f"wss://{gateway_host('SocketApi')}/{STAGE}")
        )

    @classmethod
    def on_emulator(cls, url: str) -> "Addresses":
        """An emulator has no host names of its own, so it serves each API under a path."""
        base = f"{url}/_aws/execute-api"
        socket_base = base.replace("http", "ws", 1)
        return cls(
            sub(f"{base}/${{RestApi}}/{STAGE}"), sub(f"{socket_base}/${{SocketApi}}/{STAGE}")
        )
