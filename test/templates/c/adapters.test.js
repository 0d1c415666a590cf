import { join } from "node:path";
import { needs } from "../../support/tools.js";
import { ROOT } from "../../support/workspace.js";
import { generate, runMain } from "./support.js";

const DBC = `BO_ 256 Small: 2 A\n SG_ Value : 0|16@1+ (1,0) [0|0] "" B
BO_ 2147483904 Long: 8 A\n SG_ Value : 48|16@1+ (1,0) [0|0] "" B
BO_ 512 Wide: 20 A\n SG_ Value : 144|16@1+ (1,0) [0|0] "" B\n`;

// For each driver: how to call it, and what its fields must hold for the three frames; null where it has no CAN FD.
const ADAPTERS = {
  twai: {
    declare: "twai_message_t tx",
    to: "&tx, &out",
    from: "&tx",
    remote: "tx.rtr = 1",
    fields: [
      "tx.identifier == 0x100 && tx.flags == 0 && tx.data_length_code == 2 && tx.data[1] == 0x12",
      "tx.identifier == 0x100 && tx.flags == 1 && tx.data_length_code == 8 && tx.data[7] == 0x12",
      null,
    ],
  },
  twai_frame: {
    declare: "twai_frame_t tx; uint8_t data[20]",
    to: "&tx, data, sizeof data, &out",
    from: "&tx",
    remote: "tx.header.rtr = 1",
    fields: [
      "tx.header.id == 0x100 && !tx.header.ide && !tx.header.fdf && tx.header.dlc == 2 && tx.buffer_len == 2",
      "tx.header.id == 0x100 && tx.header.ide && tx.header.dlc == 8 && tx.buffer == data && data[7] == 0x12",
      "tx.header.fdf && tx.header.dlc == 11 && tx.buffer_len == 20 && net_to_twai_frame(&tx, data, 19, &out) == -1",
    ],
  },
  bxcan: {
    flags: "-include stm32_can.h",
    declare: "CAN_TxHeaderTypeDef tx; uint8_t data[8]",
    to: "&tx, data, &out",
    from: "&(CAN_RxHeaderTypeDef){ tx.StdId, tx.ExtId, tx.IDE, tx.RTR, tx.DLC }, data",
    remote: "tx.RTR = 2",
    fields: [
      "tx.StdId == 0x100 && tx.IDE == 0 && tx.RTR == 0 && tx.DLC == 2 && data[1] == 0x12",
      "tx.ExtId == 0x100 && tx.IDE == 4 && tx.DLC == 8 && data[7] == 0x12",
      null,
    ],
  },
  ...Object.fromEntries(
    [0, 16].map((shift) => [
      `fdcan with its length code at bit ${shift}`,
      {
        flags: `-DDLC_SHIFT=${shift} -include stm32_fdcan.h`,
        declare: "FDCAN_TxHeaderTypeDef tx; uint8_t data[64]",
        to: "&tx, data, &out",
        from: "&(FDCAN_RxHeaderTypeDef){ tx.Identifier, tx.IdType, tx.TxFrameType, tx.DataLength, tx.FDFormat }, data",
        remote: "tx.TxFrameType = 0x20000000",
        fields: [
          `tx.Identifier == 0x100 && tx.IdType == 0 && tx.DataLength == 2 << ${shift} && tx.FDFormat == 0`,
          `tx.IdType == 0x40000000 && tx.DataLength == 8 << ${shift} && tx.BitRateSwitch == 0`,
          `tx.DataLength == 11 << ${shift} && tx.FDFormat == 0x200000 && data[19] == 0x12`,
        ],
      },
    ]),
  ),
  autodevkit: {
    declare: "CANTxFrame tx",
    to: "&tx, &out",
    from: "&tx",
    remote: "tx.RTR = 1",
    fields: [
      "tx.ID == 0x100 && tx.TYPE == CAN_ID_STD && tx.DLC == 2 && tx.OPERATION == CAN_OP_NORMAL",
      "tx.ID == 0x100 && tx.TYPE == CAN_ID_XTD && tx.DLC == 8",
      "tx.DLC == 20 && tx.OPERATION == CAN_OP_CANFD && tx.data8[19] == 0x12",
    ],
  },
  zephyr: {
    declare: "struct can_frame tx",
    to: "&tx, &out",
    from: "&tx",
    remote: "tx.flags |= 2",
    fields: [
      "tx.id == 0x100 && tx.flags == 0 && tx.dlc == 2",
      "tx.id == 0x100 && tx.flags == 1 && tx.dlc == 8",
      "tx.flags == 12 && tx.dlc == 11 && tx.data[19] == 0x12",
    ],
  },
  socketcan: {
    declare: "struct canfd_frame tx",
    to: "&tx, &out",
    from: "&tx",
    remote: "tx.can_id |= 0x40000000",
    fields: [
      "status == 16 && tx.can_id == 0x100 && tx.len == 2",
      "status == 16 && tx.can_id == 0x80000100 && tx.len == 8",
      "status == 72 && tx.len == 20 && tx.data[19] == 0x12",
    ],
  },
};

const FD_DBC = `BO_ 1 Slow: 8 A\nBO_ 2 Quick: 8 A\nBA_DEF_ BO_ "VFrameFormat" STRING;\nBA_DEF_ BO_ "CANFD_BRS" INT 0 1;
BA_DEF_DEF_ "VFrameFormat" "StandardCAN_FD";\nBA_ "CANFD_BRS" BO_ 1 0;\n`;
const SWITCHES = {
  twai_frame: "tx.header.brs",
  fdcan: "tx.BitRateSwitch != 0",
  zephyr: "(tx.flags & 8) != 0",
  socketcan: "tx.flags & 1",
};

for (const [title, { flags = "", declare, to, from, remote, fields }] of Object.entries(ADAPTERS)) {
  const [adapter] = title.split(" ");
  const check = adapter === "socketcan" && process.platform !== "linux" ? test.skip : needs("gcc");
  check(`frames pass to and from ${title}`, () => {
    const blocks = ["small", "long_", "wide"].map((member, tag) => {
      const start = `net_any_frame_t out, in; ${declare}; memset(&tx, 0xAA, sizeof tx);
        net_init(&out, (net_frame_tag_t)${tag}); out.as.${member}.value = 0x1234; const int status = net_to_${adapter}(${to});`;
      if (!fields[tag]) return `{ ${start} assert(status == NET_ERR_SHORT && *(uint8_t *)&tx == 0xAA); (void)in; }`;
      return `{ ${start} assert(status > 0 && ${fields[tag]});
        assert(net_from_${adapter}(&in, ${from}) == NET_OK && in.tag == out.tag); printf("%x ", in.as.${member}.value);
        ${remote}; assert(net_from_${adapter}(&in, ${from}) == NET_ERR_UNKNOWN); }`;
    });
    const printed = runMain(generate(DBC, { adapter }), blocks.join("\n"), {
      before: `#include "net-${adapter}.h"`,
      flags: `-isystem '${join(ROOT, "test/templates/c/drivers")}' ${flags}`,
    });
    expect(printed).toBe("1234 ".repeat(fields.filter(Boolean).length));
  });

  if (adapter === "autodevkit") continue;
  check(
    `${title} ${SWITCHES[adapter] ? "switches the bit rate as the file says" : "refuses a short CAN FD frame"}`,
    () => {
      const body = `for (int tag = 0; tag < 2; tag++) { net_any_frame_t out; ${declare}; net_init(&out, (net_frame_tag_t)tag);
      const int status = net_to_${adapter}(${to}); printf("%d ", status < 0 ? status : ${SWITCHES[adapter] ?? 9}); }`;
      const printed = runMain(generate(FD_DBC, { adapter }), body, {
        before: `#include "net-${adapter}.h"`,
        flags: `-isystem '${join(ROOT, "test/templates/c/drivers")}' ${flags}`,
      });
      expect(printed).toBe(SWITCHES[adapter] ? "0 1 " : "-2 -2 ");
    },
  );
}
