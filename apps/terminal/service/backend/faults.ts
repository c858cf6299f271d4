/** Why a call got no answer from a backend, as far as it changes what a person should do. */
export type Fault = "unreachable" | "hung_up" | "plain_http" | "untrusted" | "not_a_backend";

export interface Diagnosis {
  readonly fault: Fault;
  /** In English, for a support call. */
  readonly detail: string;
}

const NOT_A_BACKEND: Diagnosis = { fault: "not_a_backend", detail: "The answer is not a Taptill backend's" };

/** By Node's error code; the first that fits counts. OpenSSL's own messages are of no use to anyone at a bar. */
const BY_CODE: readonly (readonly [code: RegExp, fault: Fault, detail: string])[] = [
  [/^ECONNREFUSED$/, "unreachable", "Nothing listens on that port. Check the number after the colon"],
  [/^(ENOTFOUND|EAI_)/, "unreachable", "This network does not know that name"],
  [/^E(HOST|NET)(UNREACH|DOWN)$/, "unreachable", "This computer has no route to that address"],
  [/^ERR_PROXY/, "unreachable", "The proxy in HTTPS_PROXY or HTTP_PROXY did not pass the call on"],
  [/^(ECONNRESET|EPIPE)$/, "hung_up", "The connection was closed before an answer came"],
  [/^HPE_/, NOT_A_BACKEND.fault, NOT_A_BACKEND.detail],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/, "untrusted", "By this computer's clock, the certificate is not valid today"],
  [/^ERR_TLS_CERT_ALTNAME/, "untrusted", "The certificate is for another name"],
  [/CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$/, "untrusted", "The certificate is from an authority that is not trusted"],
  [/^(EPROTO$|ERR_(SSL|TLS|OSSL))/, "untrusted", "No encrypted connection could be agreed on"],
];

export function diagnose(error: unknown): Diagnosis {
  if (!(error instanceof Error)) return { fault: "unreachable", detail: String(error) };
  // A name with several addresses fails once for each, and says nothing itself.
  if (error instanceof AggregateError) return diagnose(error.errors[0]);
  // A parser's message quotes the answer, which may hold keys.
  if (error instanceof SyntaxError || error.name.endsWith("ZodError")) return NOT_A_BACKEND;
  if (/wrong version number|packet length too long/.test(error.message)) {
    return { fault: "plain_http", detail: "The server answers without TLS" };
  }
  const code = "code" in error ? String(error.code) : "";
  const [, fault = "unreachable", detail = error.message] = BY_CODE.find(([pattern]) => pattern.test(code)) ?? [];
  return { fault, detail };
}
