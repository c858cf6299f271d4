export const LANGUAGES = ["en", "id", "de", "fr"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Terminals of the first release refuse settings that name any other language, so this list never grows. */
export const FIRST_LANGUAGES = ["en", "id", "de"] as const satisfies readonly Language[];
