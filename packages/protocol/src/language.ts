export const LANGUAGES = ["en", "id", "de"] as const;
export type Language = (typeof LANGUAGES)[number];
