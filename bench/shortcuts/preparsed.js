export const preparsed = () => undefined;
