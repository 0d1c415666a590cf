extends: c
extensions: [.cpp, .hpp, .cc, .hh, .cxx, .hxx]
reserved: [std]
digitPrefix: n
types:
  unsigned: { 8: "std::uint8_t", 16: "std::uint16_t", 32: "std::uint32_t", 64: "std::uint64_t" }
  signed: { 8: "std::int8_t", 16: "std::int16_t", 32: "std::int32_t", 64: "std::int64_t" }
  bytes: "std::array<std::uint8_t, {}>"
