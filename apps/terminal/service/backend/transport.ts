import http from "node:http";
import https from "node:https";
import { type AnswerOf, type RequestOf, TERMINAL_API, type TerminalRoute } from "@taptill/protocol";

const MAX_ANSWER_BYTES = 64 * 1024 * 1024;

export interface Post {
  readonly url: string;
  readonly token: string | null;
  readonly body: string;
  readonly timeoutMs: number;
}

/** The network. It rejects when no answer comes, with an error named `TimeoutError` if time ran out. */
export type Transport = (post: Post) => Promise<{ readonly status: number; readonly body: string }>;

/** A tap should find its connection open. A server that asks for less gets less. */
const KEPT_OPEN = { keepAlive: true, timeout: 60_000 };
const CLIENTS = {
  plain: { request: http.request, agent: new http.Agent(KEPT_OPEN) },
  secure: { request: https.request, agent: new https.Agent(KEPT_OPEN) },
};

/**
 * Not `fetch`, which costs each thread tens of megabytes. It follows no redirect: a venue's captive portal sends one,
 * and must not be sent the token or the sales.
 */
export const httpTransport: Transport = async ({ url, token, body, timeoutMs }) => {
  const { request, agent } = url.startsWith("https:") ? CLIENTS.secure : CLIENTS.plain;
  const headers = {
    "content-type": "application/json",
    ...(token === null ? {} : { authorization: `Bearer ${token}` }),
  };
  const sent = request(url, { method: "POST", headers, agent });
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(
        () => reject(new DOMException("The backend did not answer in time", "TimeoutError")),
        timeoutMs,
      );
      sent.on("response", (response) => readAnswer(response).then(resolve, reject));
      sent.on("error", reject).end(body);
    });
  } catch (error) {
    sent.destroy();
    throw error;
  } finally {
    clearTimeout(timer);
  }
};

async function readAnswer(response: http.IncomingMessage): ReturnType<Transport> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_ANSWER_BYTES) throw new Error(`The backend's answer is over ${MAX_ANSWER_BYTES} bytes`);
    chunks.push(chunk);
  }
  return { status: response.statusCode ?? 0, body: Buffer.concat(chunks).toString() };
}

export type Reply<Route extends TerminalRoute> =
  | { readonly kind: "answer"; readonly answer: AnswerOf<Route> }
  /** The backend itself has said no, in its own words. */
  | { readonly kind: "refused"; readonly status: number; readonly error: string }
  /** Anything else, which says nothing about what the backend has done. */
  | { readonly kind: "silence"; readonly timedOut: boolean; readonly detail: string };

export interface Backend {
  readonly backendUrl: string;
  readonly token: string | null;
}

export async function callBackend<Route extends TerminalRoute>(
  transport: Transport,
  { backendUrl, token }: Backend,
  route: Route,
  request: RequestOf<Route>,
  timeoutMs: number,
): Promise<Reply<Route>> {
  const { path, answer } = TERMINAL_API[route];
  try {
    const { status, body } = await transport({
      url: backendUrl + path,
      token,
      body: JSON.stringify(request),
      timeoutMs,
    });
    // A proxy in front of the backend may have a lower limit, and answers in its own way.
    if (status === 413) return { kind: "refused", status, error: "too_large" };
    const json: unknown = JSON.parse(body);
    if (status === 200) return { kind: "answer", answer: answer.parse(json) as AnswerOf<Route> };
    const error = typeof json === "object" && json !== null && "error" in json ? json.error : null;
    if (status >= 400 && status < 500 && typeof error === "string") return { kind: "refused", status, error };
    return { kind: "silence", timedOut: false, detail: `The backend answered with status ${status}` };
  } catch (error) {
    return {
      kind: "silence",
      timedOut: error instanceof Error && error.name === "TimeoutError",
      detail: causeOf(error),
    };
  }
}

/** A parser's message quotes the answer, which may hold keys. */
function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof SyntaxError || error.name.endsWith("ZodError")) return "The answer is not a Taptill backend's";
  // A name with several addresses fails once for each, and says nothing itself.
  return error instanceof AggregateError ? causeOf(error.errors[0]) : error.message;
}
