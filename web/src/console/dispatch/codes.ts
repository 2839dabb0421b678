/** Finding a type code by what is typed, and by the caller's answers. */

import type { Handbook, TypeCode } from "./model";

const wordsOf = (text: string) =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

/** An empty need takes any type. As on the server, case and accents do not count. */
export const isOfType = (type: string, needed: string) =>
  !needed || wordsOf(type).join(" ") === wordsOf(needed).join(" ");

export const labelOf = ({ code, name }: TypeCode) => `${code} ${name}`;

/** Lower is better. "1001" finds 10-0-1, so that one hand can stay on the number pad. */
function rank(code: TypeCode, typed: string[]): number | undefined {
  const [own, words] = [wordsOf(code.code), wordsOf(labelOf(code))];
  return [
    own.join(" ") === typed.join(" "),
    own.join("") === typed.join(""),
    own.join(" ").startsWith(typed.join(" ")),
    own.join("").startsWith(typed.join("")),
    wordsOf(code.name).join(" ") === typed.join(" "),
    // Digits alone are a code, and 10-1-0 must not find 10-0-1.
    ...(/\p{L}/u.test(typed.join(""))
      ? [
          typed.every((part) => words.some((word) => word.startsWith(part))),
          typed.every((part) => words.some((word) => word.includes(part))),
        ]
      : []),
  ].flatMap((fits, position) => (fits ? position : []))[0];
}

export function codesMatching(codes: TypeCode[], text: string): TypeCode[] {
  const typed = wordsOf(text);
  return codes
    .flatMap((code) => {
      const order = rank(code, typed);
      return order === undefined ? [] : { code, order };
    })
    .sort((one, other) => one.order - other.order)
    .map(({ code }) => code);
}

export function codesLeft({ codes, questions }: Handbook, answers: Record<string, string>) {
  const lists = questions
    .map(({ text, options }) => options.find((option) => option.text === answers[text])?.codes)
    .filter((list) => list?.length);
  return codes.filter(({ code }) => lists.every((list) => list?.includes(code)));
}
