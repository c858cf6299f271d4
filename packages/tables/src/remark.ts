import type { Remark, RemarkCode } from "@taptill/contract/office";

const MAX_QUOTED_LENGTH = 300;

export function remark(code: RemarkCode, ...values: (string | number)[]): Remark {
  const quoted = (text: string): string =>
    text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return {
    code,
    values: values.map((value) =>
      quoted(String(value))
        .toWellFormed()
        .replace(/\p{Cc}/gu, " "),
    ),
  };
}

/** A problem past which the file cannot be read. */
export class Unreadable extends Error {
  readonly problems: readonly Remark[];

  constructor(...problems: Remark[]) {
    super(problems[0]?.code);
    this.problems = problems;
  }
}
