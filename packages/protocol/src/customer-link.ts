/** The path of a card's customer page. The secret, from `cardLinkSecret`, is in the fragment, so no log ever has it. */
export function customerPagePath(editionId: number, cardId: string, secret: string): string {
  return `/card#${editionId}-${cardId}-${secret}`;
}
