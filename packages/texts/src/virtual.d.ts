/** Made by the plugin in `vite.ts`. */
declare module "virtual:catalogues" {
  export const catalogues: import("./translator.ts").Catalogues;
}
