/** A demand, as a person would say it. */

import { coordinates } from "@shared/map/geometry";
import {
  type CitizenLanguage,
  type Demand,
  isCallForInterpreter,
  type Need,
  type Topic,
  type Way,
} from "./model";
import { t } from "./text";

export const joined = (parts: (string | false | null | undefined)[]) =>
  parts.filter(Boolean).join(" · ");

export const needsInWords = (needs: Need[]) => needs.map((need) => t(`need.${need}`)).join(", ");

export const waysInWords = (ways: Way[]) => ways.map((way) => t(`way.${way}`)).join(", ");

export const languageName = (code: CitizenLanguage) => t(`language.${code}`);

export const topicName = (topic: Topic | null) => t(topic ? `topic.${topic}` : "topic.none");

export const titleOf = (demand: Demand) =>
  isCallForInterpreter(demand)
    ? t("call.from", { centre: demand.for_centre })
    : topicName(demand.topic);

export const talkOf = ({ needs, ways, language }: Demand) =>
  joined([needsInWords(needs), waysInWords(ways), language && languageName(language)]);

/** An interpreter is told what happened, but not where. */
export function placeOf(demand: Demand): string {
  if (isCallForInterpreter(demand)) return demand.topic ? topicName(demand.topic) : "";
  const { scene, sector } = demand;
  if (!scene.words && !scene.position) return joined([t("scene.unknown"), sector]);
  return joined([scene.words, sector]) || (scene.position ? coordinates(scene.position) : "");
}

export function standingOf({ state, agent_name: name, outcome }: Demand): string {
  return outcome ? t(`outcome.${outcome}`) : t(`demand.${state}`, { name });
}
