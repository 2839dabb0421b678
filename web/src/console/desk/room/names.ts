import { language } from "@shared/text/language";
import type { Room } from "../../../room/engine";
import type { Words } from "../../../room/parts/words";
import { t } from "./text";

export function nameIn(room: Room, id: string): string {
  const state = room.state.value;
  const who = state?.participants.find((each) => each.id === id);
  if (!who || id === state?.me) return t("seat.me");
  const seat = t(`seat.${who.seat}`);
  return who.name ? `${who.name} (${seat})` : seat;
}

export const wordsFor = (room: Room): Words => ({
  language: language.value,
  nameOf: (id) => nameIn(room, id),
  typing: t("lane.typing"),
  unanswered: t("lane.unanswered"),
  photo: t("lane.photo"),
});
