import type { Details } from "../../diagnostics/diagnostic.js";
import { Described } from "../../model/model-object.js";
import type { Site } from "./renderer.js";
import type { Scope } from "./scope.js";

/** The `setting` of a diagnostic about an option, if the user gave that option. */
export type SettingOf = (option: string, bus: Described | undefined) => string | undefined;

/** The tag that wrote the message. A built-in partial may only pass on what its caller gave it as an argument. */
export function authorOf(message: string, site: Site, chain: readonly Site[], scope: Scope | undefined): Site {
  while (scope && !scope.isArguments) scope = scope.parent;
  const isPassedOn = site.template.isBuiltIn && Object.values(scope?.value ?? {}).includes(message);
  return (isPassedOn ? chain.findLast(({ hasArguments }) => hasArguments) : undefined) ?? site;
}

/**
 * Where a user can act on a built-in group's message: at the frame, signal or node at hand, else at the first of
 * their options that it names, else at the file of the bus at hand.
 */
export function causeOf(message: string, scope: Scope | undefined, settingOf: SettingOf): Details {
  const object = scope?.values.find((value) => value instanceof Described);
  if (object && object !== object.bus) return { location: object.locate() };
  const settings = (message.match(/\w+/g) ?? []).map((word) => settingOf(word, object));
  const setting = settings.find(Boolean);
  return setting ? { setting } : { location: object?.locate() };
}
