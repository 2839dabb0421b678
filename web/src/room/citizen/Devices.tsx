import { Button } from "../../help/ui/controls";
import type { Room } from "../engine";
import { isSending } from "../parts/media";
import { t } from "./text";

export function Devices({ room, choosePhoto }: { room: Room; choosePhoto(): void }) {
  const [isSeen, isHeard] = [isSending(room, "video"), isSending(room, "audio")];
  return (
    <div class="pair">
      <Button icon={isSeen ? "cameraOff" : "camera"} onClick={() => room.setCameraOff(isSeen)}>
        {t(isSeen ? "camera.off" : "camera.on")}
      </Button>
      <Button
        icon={isHeard ? "microphoneOff" : "microphone"}
        onClick={() => room.setMuted(isHeard)}
      >
        {t(isHeard ? "microphone.off" : "microphone.on")}
      </Button>
      {isSeen && (
        <Button icon="turn" onClick={() => room.setRearCamera(!room.isRearCamera.value)}>
          {t("camera.switch")}
        </Button>
      )}
      <Button icon="photo" onClick={choosePhoto}>
        {t("photo.send")}
      </Button>
    </div>
  );
}
