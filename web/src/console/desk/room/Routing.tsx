import { Notice } from "@shared/ui/Notice";
import { useAction } from "@shared/ui/useAction";
import type { Flow, Medium, Preset, Room } from "../../../room/engine";
import { othersIn } from "../../../room/parts/media";
import { Segments } from "../parts";
import { nameIn } from "./names";
import { t } from "./text";

const PRESETS: Preset[] = ["interpreted", "everyone"];
const MEDIA: Medium[] = ["audio", "video", "text"];

/** Without an interpreter there is nothing to choose. */
export function Presets({ room }: { room: Room }) {
  const { run, failure } = useAction("demand");
  const state = room.state.value;
  if (!state || !othersIn(room).some(({ seat }) => seat === "interpreter")) return null;
  const callerId = state.participants.find(({ seat }) => seat === "citizen")?.id;
  const reachesCaller = state.links.some((each) => each.peer_id === callerId && each.sends.length);
  return (
    <div class="row">
      <span>{t("preset")}</span>
      <Segments
        label={t("preset")}
        values={PRESETS}
        chosen={state.preset}
        nameOf={(each) => t(`preset.${each}`)}
        onChoose={(preset) => run(() => room.setRouting({ preset }))}
      />
      {state.preset === "interpreted" && !reachesCaller && (
        <small class="muted">{t("preset.interpreted.about")}</small>
      )}
      {failure}
    </div>
  );
}

/** The matrix may be folded away, and a lane that is cut looks like any other. */
export function CutText({ room }: { room: Room }) {
  const state = room.state.value;
  const callerId = state?.participants.find(({ seat }) => seat === "citizen")?.id;
  const isCut = (from?: string, to?: string) =>
    state?.flows.some(
      (each) => each.sender_id === from && each.receiver_id === to && !each.media.includes("text"),
    );
  return (
    <>
      {isCut(state?.me, callerId) && <Notice tone="warning">{t("flows.unread")}</Notice>}
      {isCut(callerId, state?.me) && <Notice tone="warning">{t("flows.unreceived")}</Notice>}
    </>
  );
}

export function Flows({ room }: { room: Room }) {
  const { run, failure } = useAction("demand");
  const flows = room.state.value?.flows ?? [];
  const ids = [...new Set(flows.map((each) => each.sender_id))];
  if (!ids.length) return null;

  const toggles = ({ sender_id, receiver_id, media }: Flow) =>
    MEDIA.map((medium) => {
      const change = { sender_id, receiver_id, medium, is_allowed: !media.includes(medium) };
      const names = { sender: nameIn(room, sender_id), receiver: nameIn(room, receiver_id) };
      return (
        <button
          key={medium}
          type="button"
          aria-pressed={media.includes(medium)}
          aria-label={t("flows.one", { medium: t(`medium.${medium}`), ...names })}
          onClick={() => run(() => room.setRouting({ changes: [change] }))}
        >
          {t(`medium.${medium}`)}
        </button>
      );
    });

  return (
    <details>
      <summary>{t("flows")}</summary>
      <div class="flows">
        <table aria-label={t("flows")}>
          <thead>
            <tr>
              <th scope="col">{t("flows.from")}</th>
              {ids.map((id) => (
                <th key={id} scope="col">
                  {t("flows.to", { name: nameIn(room, id) })}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {ids.map((sender) => (
              <tr key={sender}>
                <th scope="row">{nameIn(room, sender)}</th>
                {ids.map((receiver) => {
                  const flow = flows.find(
                    (each) => each.sender_id === sender && each.receiver_id === receiver,
                  );
                  return (
                    <td key={receiver}>{flow && <div class="segments">{toggles(flow)}</div>}</td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {failure}
    </details>
  );
}
