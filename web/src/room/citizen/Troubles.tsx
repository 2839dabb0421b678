import { Button } from "../../help/ui/controls";
import type { Room } from "../engine";
import { Sounds } from "../parts/Sounds";
import { useUnreached } from "../parts/useUnreached";
import { t } from "./text";

/** Whatever keeps the citizen from being read, seen or heard. */
export function Troubles({ room }: { room: Room }) {
  const status = room.status.value;
  const isUnreached = useUnreached(room).length > 0;
  const troubles = [
    status === "offline" && t("away"),
    status === "replaced" && t("replaced"),
    status === "ended" && t("closed"),
    room.state.value?.is_held && t("held"),
    room.mediaFault.value && t("noDevice"),
    status === "live" && isUnreached && t("noMedia"),
  ].filter(Boolean);
  return (
    <>
      <div class={troubles.length ? "stack tight" : "unseen"} aria-live="assertive">
        {troubles.map((text) => (
          <p key={text} class="card warning">
            {text}
          </p>
        ))}
      </div>
      {(status === "replaced" || status === "ended") && (
        <Button look="main" onClick={() => room.resume()}>
          {t("resume")}
        </Button>
      )}
      <Sounds room={room}>
        {(allow) => (
          <Button look="main" onClick={allow}>
            {t("sound")}
          </Button>
        )}
      </Sounds>
    </>
  );
}
