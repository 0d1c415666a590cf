import { copyFileSync } from "node:fs";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { dbcHead } from "../restbus/support.js";

const DBC = `${dbcHead({ GenMsgCycleTime: ["BO_", "INT 0 65535", 100], BaudrateCANFD: ["", "INT 0 8000000", 5000000] })}
BO_ 1 Ask: 1 Rest
 SG_ Alive : 0|8@1+ (1,0) [0|0] "" Dut
BO_ 2 Wide: 12 Rest
 SG_ Level : 0|8@1+ (1,0) [0|0] "" Dut
BO_ 768 Reply: 1 Dut
 SG_ State : 0|8@1+ (1,0) [0|0] "" Rest
BA_ "GenMsgCycleTime" BO_ 1 10;
`;

needs("python:can,pytest,serial,wrapt")(
  "python-can's back ends get their bit rates, and are read as each needs",
  () => {
    const workspace = new Workspace({ "pt.dbc": DBC });
    workspace.gen(
      "-op timeoutCycles -ov 10 -me Dut -b pt -dbc pt.dbc -inv -s counter -re Alive -o sim -t restbus-python",
    );
    copyFileSync(new URL("adapter_cases.py", import.meta.url), workspace.path("test_adapters.py"));
    expect(workspace.run("python3", "-m pytest -q", { timeout: 200_000 })).toMatch(/^\d\d passed/m);
  },
);
