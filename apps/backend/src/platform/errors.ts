/** The backend cannot start, for a cause that the message explains to whoever runs it. */
export class StartError extends Error {
  override readonly name = "StartError";
}

/** A request that is refused. It becomes an answer of this status with the body `{error, message?, field?}`. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly status: number;
  readonly error: string;
  readonly field: string | undefined;

  constructor(status: number, error: string, message = "", field?: string) {
    super(message);
    this.status = status;
    this.error = error;
    this.field = field;
  }
}

export function malformed(field: string, problem: string): Refusal {
  return new Refusal(400, "malformed_payload", `${field}: ${problem}`, field);
}

export function notFound(what: string): Refusal {
  return new Refusal(404, "not_found", `There is no such ${what}`);
}

export function forbidden(message: string): Refusal {
  return new Refusal(403, "forbidden", message);
}

export function batchTooLarge(): Refusal {
  return new Refusal(413, "batch_too_large");
}

export function invalidToken(): Refusal {
  return new Refusal(401, "invalid_token");
}
