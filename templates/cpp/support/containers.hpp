/** One PDU in a container's payload. */
struct PduView {
    std::uint32_t id = 0;
    Bytes data{nullptr, 0};
};

/** A payload that is a run of headers, each followed by its PDU. */
class ContainerFormat {
public:
    constexpr ContainerFormat(std::size_t id_size, std::size_t length_size, bool is_big_endian,
                              std::size_t size) noexcept
        : id_size_{id_size}, length_size_{length_size}, is_big_endian_{is_big_endian}, size_{size} {}

    /** Takes the next PDU, known or not, off the front of `rest`. Its id is 0 at the end. */
    constexpr Result<PduView> next(Bytes& rest) const noexcept {
        const std::size_t header_size = id_size_ + length_size_;
        const std::uint32_t id = rest.size < header_size ? 0 : read(rest.data, id_size_);
        if (id == 0) return PduView{};
        const std::uint32_t size = read(rest.data + id_size_, length_size_);
        if (size > rest.size - header_size) return Error::kTooShort;
        const PduView pdu{id, Bytes{rest.data + header_size, size}};
        rest = Bytes{pdu.data.data + size, rest.size - header_size - size};
        return pdu;
    }

    /** Writes a PDU after the `used` bytes of a payload, and counts it in. */
    template <std::size_t kSize>
    [[nodiscard]] constexpr Error add(Payload<kSize>& payload, std::size_t& used, const PduView& pdu) const noexcept {
        if (pdu.id == 0 || !fits(pdu.id, id_size_) || !fits(pdu.data.size, length_size_)) return Error::kOutOfRange;
        const std::size_t start = used + id_size_ + length_size_;
        if (start + pdu.data.size > (kSize < size_ ? kSize : size_)) return Error::kTooShort;
        write(&payload[used], id_size_, pdu.id);
        write(&payload[used + id_size_], length_size_, pdu.data.size);
        for (std::size_t at = 0; at < pdu.data.size; ++at) payload[start + at] = pdu.data.data[at];
        used = start + pdu.data.size;
        return Error::kNone;
    }

private:
    static constexpr bool fits(std::uint64_t value, std::size_t size) noexcept { return value >> (8 * size) == 0; }

    constexpr std::size_t shift_of(std::size_t at, std::size_t size) const noexcept {
        return 8 * (is_big_endian_ ? size - 1 - at : at);
    }

    constexpr std::uint32_t read(const std::uint8_t* bytes, std::size_t size) const noexcept {
        std::uint32_t value = 0;
        for (std::size_t at = 0; at < size; ++at) value |= std::uint32_t{bytes[at]} << shift_of(at, size);
        return value;
    }

    constexpr void write(std::uint8_t* bytes, std::size_t size, std::uint64_t value) const noexcept {
        for (std::size_t at = 0; at < size; ++at) bytes[at] = static_cast<std::uint8_t>(value >> shift_of(at, size));
    }

    std::size_t id_size_;
    std::size_t length_size_;
    bool is_big_endian_;
    std::size_t size_;
};
