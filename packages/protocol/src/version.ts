import manifest from "../../../package.json" with { type: "json" };

/** The product's version, which terminals and the backend tell each other at each sync. */
export const VERSION: string = manifest.version;
