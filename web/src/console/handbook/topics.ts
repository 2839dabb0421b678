import { en } from "../desk/text/en";
import type { Topic } from "./model";

/** In the order of the help app's pictograms, each group before its details. */
export const TOPICS = Object.keys(en)
  .filter((key) => key.startsWith("topic.") && key !== "topic.none")
  .map((key) => key.slice("topic.".length) as Topic);
