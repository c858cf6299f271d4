export const MAX_PRODUCTS = 2000;
export const MAX_NAME_LENGTH = 120;
