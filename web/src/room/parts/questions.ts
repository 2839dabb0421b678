/** Which pictogram answer belongs to which question. */

import type { Item, PhraseItem, Question } from "../engine";

export const isQuestion = ({ phrase }: PhraseItem) => phrase.startsWith("ask.");
export const isAnswer = ({ phrase }: PhraseItem) => phrase.startsWith("answer.");

export const phrasesIn = (items: Item[]) => items.filter((each) => each.kind === "phrase");

const isSame = ({ name: a }: Question, { name: b }: Question) =>
  a.author_id === b.author_id && a.stream === b.stream && a.number === b.number;

/** An app that names no question shows only the latest, and so has answered that one. */
export function answerTo(question: PhraseItem, said: PhraseItem[]): PhraseItem | undefined {
  const named = said.find(({ answers }) => answers && isSame(answers, question));
  const next = said
    .slice(said.indexOf(question) + 1)
    .find((each) => isQuestion(each) || isAnswer(each));
  return named ?? (next && isAnswer(next) && !next.answers ? next : undefined);
}

/** Oldest first. A question that was put twice counts once. */
export function unanswered(said: PhraseItem[]): PhraseItem[] {
  const questions = said.filter(isQuestion);
  const latest = new Map(questions.map((each) => [each.phrase, each]));
  return questions.filter((each) => latest.get(each.phrase) === each && !answerTo(each, said));
}
