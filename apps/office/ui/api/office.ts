import { useSuspenseQuery } from "@tanstack/react-query";
import type { AdminApi, DownloadName, SessionView } from "@taptill/contract/office";
import type { Edition } from "@taptill/protocol";
import { createContext, use, useDeferredValue } from "react";
import { queryString, Refused, request } from "./client.ts";

export type OperationName = keyof AdminApi;
export type InputOf<Name extends OperationName> = Omit<Parameters<AdminApi[Name]>[0], "editionId">;
export type OutputOf<Name extends OperationName> = Awaited<ReturnType<AdminApi[Name]>>;
export type RowOf<Name extends OperationName> = OutputOf<Name> extends readonly (infer Row)[] ? Row : never;

export const LIVE_MS = 5000;

export interface Office {
  readonly session: SessionView;
  /** Null while there is none. */
  readonly edition: Edition | null;
  /** Whether to offer an operation. The backend decides again when it is called. */
  can(name: OperationName): boolean;
  call<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>>;
  download(name: DownloadName, filters?: object): Promise<void>;
  /** Has the browser save what the backend serves at this path. */
  save(path: string, filters?: object): Promise<void>;
}

export function createOffice(session: SessionView, edition: Edition | null): Office {
  function call<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    const operation = session.operations[name];
    if (operation === undefined) return Promise.reject(new Refused({ error: "forbidden" }));
    const { method, path } = operation;
    const fields: Record<string, unknown> = { ...input, editionId: edition?.id };
    const address = path.replace(/:(\w+)/g, (_slot, field: string) => encodeURIComponent(String(fields[field])));
    const rest = Object.fromEntries(Object.entries(input).filter(([field]) => !path.split("/").includes(`:${field}`)));
    return method === "GET" ? request(method, address + queryString(rest)) : request(method, address, rest);
  }

  async function save(path: string, filters: object = {}): Promise<void> {
    const { ticket } = await call("createDownloadTicket", { path });
    // The browser saves it as it arrives, so a file of any size never passes through this page's memory.
    Object.assign(document.createElement("a"), {
      href: path + queryString({ ...filters, ticket }),
      download: "",
    }).click();
  }

  return {
    session,
    edition,
    call,
    can: (name) => name in session.operations,
    save,
    download: (name, filters) => save(`/api/editions/${edition?.id}/export/${name}`, filters),
  };
}

export const OfficeContext = createContext<Office | null>(null);

export function useOffice(): Office {
  const office = use(OfficeContext);
  if (office === null) throw new Error("useOffice needs an OfficeContext above it");
  return office;
}

/** Suspends at first. When the input changes later, the old answer stays on screen until the new one is there. */
export function useData<Name extends OperationName>(name: Name, input: InputOf<Name>, live?: "live"): OutputOf<Name> {
  const { call, edition } = useOffice();
  const sent = useDeferredValue(JSON.stringify(input));
  return useSuspenseQuery({
    queryKey: [edition?.id, name, sent],
    queryFn: () => call(name, JSON.parse(sent)),
    refetchInterval: live ? LIVE_MS : false,
  }).data as OutputOf<Name>;
}

export function nameOf(rows: readonly { id: number; name: string }[], id: number | null): string {
  return id === null ? "" : (rows.find((row) => row.id === id)?.name ?? `#${id}`);
}

export function inUse<Row extends { archived: boolean }>(rows: readonly Row[]): Row[] {
  return rows.filter(({ archived }) => !archived);
}
