/** What a receiver makes of a frame. */
enum class CheckResult : std::uint8_t { kOk, kChecksum, kRepeated, kLost };

/** A verdict, or why there is none. `*result == CheckResult::kOk` holds only for a sound frame. */
template <>
class [[nodiscard]] Result<CheckResult> {
public:
    constexpr Result(CheckResult verdict) noexcept : verdict_{verdict} {}
    constexpr Result(Error error) noexcept : error_{error} {}

    /** Tested on the spot, as in `if (guard.check(bytes))`: whether the frame is sound. */
    constexpr explicit operator bool() const&& noexcept { return verdict_ == CheckResult::kOk; }
    constexpr bool has_value() const&& noexcept { return verdict_ == CheckResult::kOk; }
    [[deprecated("kNone for a bad frame too")]] constexpr Error error() const&& noexcept { return error_; }

    /** Kept in a variable: whether there is a verdict to read, good or bad. */
    [[deprecated("true for a bad frame too; test *result")]] constexpr explicit operator bool() const& noexcept {
        return has_value();
    }
    constexpr bool has_value() const& noexcept { return error_ == Error::kNone; }
    constexpr Error error() const& noexcept { return error_; }

    constexpr const CheckResult& operator*() const noexcept { return verdict_; }
    constexpr const CheckResult* operator->() const noexcept { return &verdict_; }

private:
    /** A payload that is too short to judge has no right checksum either. */
    CheckResult verdict_{CheckResult::kChecksum};
    Error error_{Error::kNone};
};

namespace detail {

/** A view of a constant array. */
template <typename T>
struct List {
    constexpr List() noexcept = default;

    template <std::size_t kCount>
    constexpr List(const T (&items)[kCount]) noexcept : first{items}, count{kCount} {}

    constexpr const T* begin() const noexcept { return first; }
    constexpr const T* end() const noexcept { return first + count; }

    const T* first{nullptr};
    std::size_t count{0};
};

/** One byte's share of a counter or checksum. */
struct Piece {
    std::size_t index;
    unsigned mask;
    unsigned shift;
    unsigned place;
};

/** Bits of a byte. As an input with a mask of 0, it is the constant that the count chooses. */
struct Masked {
    std::size_t index;
    unsigned mask;
    std::array<std::uint8_t, 16> constants;
    std::size_t constant_count;
};

struct Counter {
    List<Piece> bits;
    std::int64_t first;
    std::int64_t step;
    std::int64_t value_count;
    std::int64_t max_delta;
};

enum class Method : std::uint8_t { kCrc, kXor, kSum, kNibbles, kOnes, kFunction };

struct Checksum {
    List<Piece> bits;
    std::uint64_t mask;
    Method method;
    List<Masked> inputs;
    unsigned width;
    std::uint64_t poly;
    std::uint64_t init;
    std::uint64_t xor_out;
    bool reflect_in;
    bool reflect_out;
    bool negate;
    List<Masked> presets;
    List<Piece> counted_by;
    std::uint64_t (*function)(std::uint32_t id, Bytes covered);
};

/** Specialised for each protected frame. */
template <typename T>
struct Plan {
    static constexpr List<Counter> kCounters{};
    static constexpr List<Checksum> kChecksums{};
    static constexpr std::size_t kMostInputs = 0;
};

inline std::uint64_t read(const std::uint8_t* data, List<Piece> bits) noexcept {
    std::uint64_t value = 0;
    for (const Piece& piece : bits)
        value |= std::uint64_t{(data[piece.index] & piece.mask) >> piece.shift} << piece.place;
    return value;
}

inline void write(std::uint8_t* data, List<Piece> bits, std::uint64_t value) noexcept {
    for (const Piece& piece : bits) {
        const std::uint64_t placed = ((value >> piece.place) << piece.shift) & piece.mask;
        data[piece.index] = byte((data[piece.index] & ~piece.mask) | placed);
    }
}

inline std::uint64_t step(const Checksum& checksum, std::uint64_t sum, unsigned input) noexcept {
    if (checksum.method == Method::kXor) return sum ^ input;
    if (checksum.method == Method::kSum) return sum + input;
    if (checksum.method == Method::kNibbles) return sum + (input >> 4) + (input & 0xFu);
    for (unsigned place = 0; place < 8; ++place) {
        const unsigned bit = (input >> (checksum.reflect_in ? place : 7 - place)) & 1u;
        const std::uint64_t carry = ((sum >> (checksum.width - 1)) ^ bit) & 1u;
        sum = checksum.method == Method::kOnes ? sum + bit : (sum << 1) ^ (carry * checksum.poly);
    }
    return sum;
}

template <typename T>
std::uint64_t checksum_of(const Checksum& checksum, const std::uint8_t* data) noexcept {
    const auto count = static_cast<std::size_t>(read(data, checksum.counted_by));
    Payload<Plan<T>::kMostInputs + 1> covered{};
    std::size_t size = 0;
    for (const Masked& input : checksum.inputs) {
        covered[size++] =
            input.mask != 0 ? byte(data[input.index] & input.mask) : input.constants[count % input.constant_count];
    }
    if (checksum.function != nullptr) return checksum.function(T::kId, {covered.data(), size}) & checksum.mask;
    std::uint64_t sum = checksum.init;
    for (std::size_t index = 0; index < size; ++index) sum = step(checksum, sum, covered[index]);
    std::uint64_t result = checksum.reflect_out ? 0 : sum;
    for (unsigned bit = 0; checksum.reflect_out && bit < checksum.width; ++bit)
        result = (result << 1) | ((sum >> bit) & 1u);
    result = (checksum.negate ? 0 - result : result) ^ checksum.xor_out;
    return result & (~std::uint64_t{0} >> (64 - checksum.width)) & checksum.mask;
}

}  // namespace detail
