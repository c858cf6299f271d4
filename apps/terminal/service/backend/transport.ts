import http from "node:http";
import https from "node:https";
import { type AnswerOf, type RequestOf, TERMINAL_API, type TerminalRoute } from "@taptill/protocol";
import { agentFor, type Trust } from "./agents.ts";
import { type Diagnosis, diagnose } from "./faults.ts";

const MAX_ANSWER_BYTES = 64 * 1024 * 1024;

export interface Post {
  readonly url: string;
  readonly token: string | null;
  readonly body: string;
  readonly timeoutMs: number;
  /** The system's by default. */
  readonly trust?: Trust;
}

/** The network. It rejects when no answer comes, with an error named `TimeoutError` if time ran out. */
export type Transport = (post: Post) => Promise<{ readonly status: number; readonly body: string }>;

/**
 * Not `fetch`, which costs each thread tens of megabytes. It follows no redirect: a venue's captive portal sends one,
 * and must not be sent the token or the sales.
 */
export const httpTransport: Transport = async ({ url, token, body, timeoutMs, trust = "system" }) => {
  const { request } = url.startsWith("https:") ? https : http;
  const agent = agentFor(new URL(url), trust);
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
  | ({ readonly kind: "silence"; readonly timedOut: boolean } & Diagnosis);

export interface Backend {
  readonly backendUrl: string;
  readonly token: string | null;
  /** The backend's own, where it has one. */
  readonly authority?: string | null;
}

/** The call that fetches the authority cannot be checked against it. It alone goes unchecked, and carries no secret. */
function trustFor(route: TerminalRoute, { authority, token }: Backend): Trust {
  if (route === "authority" && token === null) return "unchecked";
  return authority ? { authority } : "system";
}

export async function callBackend<Route extends TerminalRoute>(
  transport: Transport,
  backend: Backend,
  route: Route,
  request: RequestOf<Route>,
  timeoutMs: number,
): Promise<Reply<Route>> {
  const { path, answer } = TERMINAL_API[route];
  try {
    const { status, body } = await transport({
      url: backend.backendUrl + path,
      token: backend.token,
      trust: trustFor(route, backend),
      body: JSON.stringify(request),
      timeoutMs,
    });
    // A proxy in front of the backend may have a lower limit, and answers in its own way.
    if (status === 413) return { kind: "refused", status, error: "too_large" };
    const json: unknown = JSON.parse(body);
    if (status === 200) return { kind: "answer", answer: answer.parse(json) as AnswerOf<Route> };
    const error = typeof json === "object" && json !== null && "error" in json ? json.error : null;
    if (status >= 400 && status < 500 && typeof error === "string") return { kind: "refused", status, error };
    return {
      kind: "silence",
      timedOut: false,
      fault: status >= 500 ? "unreachable" : "not_a_backend",
      detail: `The backend answered with status ${status}`,
    };
  } catch (error) {
    return {
      kind: "silence",
      timedOut: error instanceof Error && error.name === "TimeoutError",
      ...diagnose(error),
    };
  }
}
