import type { Frame } from "@taptill/terminal";

/** A call as the page at `url` makes it, with the launch secret. */
function call(url: string, path: string, init: RequestInit = {}): Promise<Response> {
  const { origin, hash } = new URL(url);
  const headers = { authorization: `Bearer ${hash.slice(1)}`, "content-type": "application/json" };
  return fetch(`${origin}/service/${path}`, { ...init, headers });
}

export async function sendCommand(url: string, name: string, input: object): Promise<unknown> {
  return (await call(url, `commands/${name}`, { method: "POST", body: JSON.stringify(input) })).json();
}

/** What the page would show now. */
export async function firstFrame(url: string): Promise<Frame> {
  const { body } = await call(url, "frames");
  let text = "";
  for await (const chunk of body?.pipeThrough(new TextDecoderStream()) ?? []) {
    text += chunk;
    if (text.includes("\n")) break;
  }
  return JSON.parse(text.split("\n")[0] ?? "");
}

/** The content types of a page's scripts and styles, as its server gives them. A file that is not served has its status. */
export async function assetTypes(url: string): Promise<string[]> {
  const page = await (await fetch(url)).text();
  const paths = [...page.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)].map(([, path = ""]) => path);
  const types = paths.map(async (path) => {
    const response = await fetch(new URL(path, url));
    await response.arrayBuffer();
    return response.ok ? String(response.headers.get("content-type")?.split(/[/;]/)[1]) : String(response.status);
  });
  return [...new Set(await Promise.all(types))].sort();
}
