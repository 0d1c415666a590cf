export const APPLICATION = "dbcgen";
export const VERSION = "0.1.0";
