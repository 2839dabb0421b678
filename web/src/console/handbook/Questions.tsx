import { Add, Drop, each, Fault, focusOn, type Place, Text } from "@shared/forms/editing";
import { newKey } from "@shared/forms/merge";
import { type Code, type Draft, labelOf, type Question } from "./model";
import { Picks } from "./Picks";
import { t } from "./text";

const MOST_QUESTIONS = 30;
const FEWEST_OPTIONS = 2;
const MOST_OPTIONS = 12;

const blankOption = () => ({ text: "", codes: [] });
const blankQuestion = () => ({ key: newKey(), text: "", options: [blankOption(), blankOption()] });

export function Questions({ book }: { book: Place<Draft> }) {
  const questions = book.at("questions");
  const askEarlier = (question: Question, index: number) => {
    questions.set(questions.value.toSpliced(index, 1).toSpliced(index - 1, 0, question));
    focusOn(`questions.${index - 1}`);
  };
  return (
    <div class="stack question-list">
      <p class="muted">{t("questions.hint")}</p>
      {each(questions).map((question, index) => {
        const name = t("question.numbered", { number: index + 1 });
        return (
          <section key={question.value.key} class="card stack tight" aria-label={name}>
            <div class="question">
              <Text at={question.at("text")} label={name} />
              {index > 0 && (
                <button type="button" onClick={() => askEarlier(question.value, index)}>
                  {t("question.earlier")}
                </button>
              )}
              <Drop from={questions} index={index} label={t("removeNamed", { name })} />
            </div>
            <Options options={question.at("options")} codes={book.value.codes} />
          </section>
        );
      })}
      <Fault at={questions} />
      <Add to={questions} make={blankQuestion} label={t("question.add")} most={MOST_QUESTIONS} />
    </div>
  );
}

function Options({ options, codes }: { options: Place<Question["options"]>; codes: Code[] }) {
  const offered = codes.map((each) => ({
    value: each.key,
    label: labelOf(each),
    short: each.code,
  }));
  return (
    <>
      <div class="option muted" aria-hidden="true">
        <span>{t("field.options")}</span>
        <span>{t("option.leaves")}</span>
      </div>
      {each(options).map((option, index) => {
        const name = t("option.numbered", { number: index + 1 });
        return (
          <div key={option.path} class="option">
            <Text at={option.at("text")} label={name} isLabelUnseen />
            <Picks
              at={option.at("codes")}
              options={offered}
              label={`${t("option.leaves")}, ${option.value.text || name}`}
              none={t("option.all")}
            />
            {options.value.length > FEWEST_OPTIONS && (
              <Drop from={options} index={index} label={t("removeNamed", { name })} />
            )}
          </div>
        );
      })}
      <Fault at={options} />
      <Add to={options} make={blankOption} label={t("option.add")} most={MOST_OPTIONS} />
    </>
  );
}
