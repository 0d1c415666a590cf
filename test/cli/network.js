import { Workspace } from "../support/workspace.js";

const signal = (name, start, receivers) => ` SG_ ${name} : ${start}|8@1+ (1,0) [0|0] "" ${receivers}\n`;

/** Wide shares the number 256 with Speed, as an extended id. Dash sends Lamp too, by BO_TX_BU_. */
const NETWORK = [
  "BU_: Motor Dash Body\n",
  `BO_ 256 Speed: 8 Motor\n${signal("Rpm", 0, "Dash")}${signal("Counter", 8, "Body")}`,
  `BO_ 257 SpeedLimit: 8 Dash\n${signal("Limit", 0, "Motor")}${signal("LimitCrc", 8, "Motor,Dash")}`,
  `BO_ 512 Lamp: 8 Body\n${signal("On", 0, "Motor")}`,
  `BO_ 2147483904 Wide: 8 Body\n${signal("Rest", 0, "Motor")}`,
  "BO_TX_BU_ 512 : Body,Dash;\n",
].join("");

export const workspaceWith = (files = {}) => new Workspace({ "a.dbc": NETWORK, "b.dbc": NETWORK, ...files });

/** The cluster that the arguments give, with standard error as `log`. */
export function clusterOf(args) {
  const { status, stdout, stderr } = workspaceWith().tryGen(`${args} -o stdout -t json`);
  if (status !== 0) throw new Error(stderr);
  return { ...JSON.parse(stdout), log: stderr };
}
