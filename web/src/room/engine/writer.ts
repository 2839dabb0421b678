import type { ServerClock } from "./clock";
import type { Entry, Item, Lane, Phrase, Schemas } from "./model";
import { Run } from "./run";
import { LINE_BREAK } from "./transcript";
import { asLine, inPieces, keysBetween } from "./typing";

const GATHER_MS = 80;
const RESEND_MS = 2500;
const MOST_UNDER_WAY = 25;
/** The server stores it as no text at all. */
const NOTHING = "\ufeff";

type Say = Schemas["Say"];
export type Content = Pick<Say, "text" | "phrase" | "reply_to" | "upload_id">;

interface Said {
  number: number;
  content: Content;
  /** What an answer answers, until the server says so itself. */
  question: Phrase | null;
  /** Local, since the server's clock may not be known yet. */
  saidAt: number;
  sentAt: number;
}

/** What this page says in one lane, kept until the server has confirmed it. */
export class Writer {
  readonly run = new Run();

  private unconfirmed: Said[] = [];
  private count = 0;
  private box = "";
  private line = "";
  private gathering?: number;

  constructor(
    private readonly lane: Lane,
    private readonly clock: ServerClock,
    private readonly onSaid: () => void,
  ) {}

  get unsent(): number {
    return this.unconfirmed.length;
  }

  /** A key after a pause goes at once. Those that follow it closely go together. */
  type(value: string): void {
    this.box = asLine(value);
    if (this.gathering !== undefined || this.box === this.line) return;
    this.gathering = setTimeout(() => {
      this.gathering = undefined;
      this.type(this.box);
    }, GATHER_MS);
    this.flush();
  }

  endLine(): void {
    if (!this.box && !this.line) return;
    this.flush(LINE_BREAK);
    this.box = this.line = "";
  }

  flush(ending = ""): void {
    const keys = keysBetween(this.line, this.box) + ending;
    this.line = this.box;
    for (const text of inPieces(keys)) this.say({ text });
  }

  say(content: Content, question: Phrase | null = null): void {
    const times = { saidAt: performance.now(), sentAt: -Infinity };
    this.unconfirmed.push({ number: ++this.count, content, question, ...times });
    this.onSaid();
  }

  confirm(entry: Entry): void {
    this.run.add(entry);
    this.unconfirmed = this.unconfirmed.filter((each) => each.number > this.run.complete);
  }

  /** The number is still filled, or readers would wait for it. */
  withdraw(number: number): void {
    const said = this.unconfirmed.find((each) => each.number === number);
    if (!said) return;
    said.sentAt = said.content.text === NOTHING ? Infinity : -Infinity;
    said.content = { text: NOTHING };
  }

  sendAllAgain(): void {
    for (const said of this.unconfirmed) said.sentAt = -Infinity;
  }

  sendDue(send: (say: Say) => void): void {
    const now = performance.now();
    for (const said of this.unconfirmed.slice(0, MOST_UNDER_WAY)) {
      if (this.run.has(said.number) || now - said.sentAt < RESEND_MS) continue;
      said.sentAt = now;
      send({ type: "say", ...this.heading(said), ...said.content });
    }
  }

  items(author_id: string, stream: string): Item[] {
    return this.run.itemsWith(
      this.unconfirmed.map((said): Entry => {
        const { text = "", phrase = null, reply_to = null, upload_id = null } = said.content;
        const kind = upload_id ? "photo" : phrase ? "phrase" : "typing";
        const shown = { kind, text: text.replace(NOTHING, ""), phrase, upload_id } as const;
        const reply = { reply_to, question: said.question };
        return { type: "entry", author_id, stream, ...this.heading(said), ...shown, ...reply };
      }),
    );
  }

  private heading({ number, saidAt }: Said) {
    const at = new Date(this.clock.at(saidAt)).toISOString();
    return { number, is_private: this.lane === "private", at };
  }
}
