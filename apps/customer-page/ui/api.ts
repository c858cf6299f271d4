import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { CUSTOMER_API } from "@taptill/contract/customer";
import { createContext, use } from "react";

const TIMEOUT_MS = 45_000;

/** Rejects with the backend's `error` as its message, or with "unreachable". With a body it is a POST. */
export async function request<Answer>(path: string, link: string | null, body?: object): Promise<Answer> {
  const answer = await fetch(path, {
    method: body === undefined ? "GET" : "POST",
    headers: link === null ? {} : { authorization: `Bearer ${link}` },
    body: body === undefined ? null : JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => null);
  const parsed = await answer?.json().catch(() => null);
  if (answer?.ok && parsed) return parsed;
  throw new Error(typeof parsed?.error === "string" ? parsed.error : "unreachable");
}

export const LinkContext = createContext("");

export type Action<Answer = unknown> = UseMutationResult<Answer, Error, object>;

/** The card is read again whatever the outcome, because a request whose answer was lost may have worked. */
export function useAction<Answer = unknown>(path: string, onDone?: (answer: Answer) => void): Action<Answer> {
  const link = use(LinkContext);
  const client = useQueryClient();
  return useMutation({
    mutationFn: (body: object) => request<Answer>(CUSTOMER_API + path, link, body),
    onSuccess: (answer) => onDone?.(answer),
    onSettled: () => client.invalidateQueries({ queryKey: ["card", link] }),
  });
}
