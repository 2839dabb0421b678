/** What is known of each callout from its pushes, which can come twice and in any order. */

export interface Message {
  notice: string;
  title: string;
  body: string;
  loudness: "alarm" | "normal" | "silent";
  sent_at: string;
  callout_id?: string;
  incident_id?: string;
  is_pre_alert?: string;
  is_asked?: string;
}

export interface Thread {
  id: string;
  latest: Message;
  wasAlarmed: boolean;
  isAnswered: boolean;
}

export const hasEnded = ({ notice }: Message) => notice === "cancelled" || notice === "closed";

export const awaitsAnswer = (thread: Thread) =>
  thread.wasAlarmed && !thread.isAnswered && !hasEnded(thread.latest);

/** Two tasks for one incident are two things to do, so neither replaces the other. */
export const threadId = (message: Message) =>
  message.callout_id ?? [message.notice, message.incident_id, message.body].join(" ");

/** An ending is final, even against an alarm that left after it. */
function isNewer(message: Message, known: Message): boolean {
  if (hasEnded(known) || hasEnded(message)) return !hasEnded(known);
  if (message.sent_at !== known.sent_at) return message.sent_at > known.sent_at;
  return message.notice !== "alarm" && message.title + message.body !== known.title + known.body;
}

export function merge(message: Message, known?: Thread): { thread: Thread; isLoud: boolean } {
  const isNews = !known || isNewer(message, known.latest);
  const thread = {
    id: threadId(message),
    latest: isNews ? message : known.latest,
    wasAlarmed: message.notice === "alarm" || !!known?.wasAlarmed,
    isAnswered: !!known?.isAnswered,
  };
  // An alarm that its own update has overtaken must still wake the member.
  const isFirstAlarm = awaitsAnswer(thread) && !known?.wasAlarmed;
  return { thread, isLoud: isFirstAlarm || (isNews && message.loudness !== "silent") };
}
