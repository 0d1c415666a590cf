namespace detail {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/** An enum's number, or the number itself. */
template <typename T>
constexpr auto number(T value) noexcept {
    if constexpr (std::is_enum_v<T>) {
        return static_cast<std::underlying_type_t<T>>(value);
    } else {
        return value;
    }
}

template <typename T>
constexpr double real(T value) noexcept {
    return static_cast<double>(number(value));
}

template <typename T>
using Number = decltype(number(T{}));

template <typename T>
using FloatBits = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;

template <typename T, unsigned kLength>
inline constexpr Number<T> kHighest = static_cast<Number<T>>(~std::uint64_t{0} >> (64 - kLength) >>
                                                             (std::is_signed_v<Number<T>> ? 1 : 0));

template <typename T, unsigned kLength>
inline constexpr Number<T> kLowest = static_cast<Number<T>>(std::is_signed_v<Number<T>> ? 0 - kHighest<T, kLength> - 1
                                                                                        : 0);

template <typename T, unsigned kLength>
T from_bits(std::uint64_t bits) noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        const auto narrow = static_cast<FloatBits<T>>(bits);
        T value;
        std::memcpy(&value, &narrow, sizeof value);
        return value;
    } else {
        constexpr std::uint64_t kSign = std::uint64_t{std::is_signed_v<Number<T>>} << (kLength - 1);
        return static_cast<T>(static_cast<Number<T>>((bits ^ kSign) - kSign));
    }
}

template <typename T>
std::uint64_t to_bits(T value) noexcept {
    if constexpr (std::is_floating_point_v<T>) {
        FloatBits<T> bits;
        std::memcpy(&bits, &value, sizeof bits);
        return bits;
    } else {
        return static_cast<std::uint64_t>(number(value));
    }
}

constexpr std::uint8_t byte(std::uint64_t bits) noexcept { return static_cast<std::uint8_t>(bits); }

/** Gives bytes in a type that can be shifted to any place of a signal. */
struct Reader {
    constexpr std::uint64_t operator[](std::size_t index) const noexcept { return bytes[index]; }

    const std::uint8_t* bytes;
};

template <std::size_t kSize>
Payload<kSize> slice(Reader data, std::size_t start) noexcept {
    Payload<kSize> bytes;
    std::memcpy(bytes.data(), data.bytes + start, kSize);
    return bytes;
}

template <std::size_t kSize, std::size_t kCount>
void merge(Payload<kSize>& data, std::size_t start, const Payload<kCount>& bytes) noexcept {
    for (std::size_t index = 0; index < kCount; ++index) {
        data[start + index] |= bytes[index];
    }
}

template <typename T>
constexpr bool at_least(T value, Number<T> bound) noexcept {
    return number(value) >= bound;
}

template <typename T>
constexpr bool at_most(T value, Number<T> bound) noexcept {
    return number(value) <= bound;
}

template <unsigned kLength, typename T>
constexpr T saturate(T value) noexcept {
    if (!at_least(value, kLowest<T, kLength>)) {
        return static_cast<T>(kLowest<T, kLength>);
    }
    return at_most(value, kHighest<T, kLength>) ? value : static_cast<T>(kHighest<T, kLength>);
}

/** Turns physical values into raw ones, and remembers the first failure. */
class Encoder {
public:
    /** Rounds an integer half away from zero, and saturates. */
    template <typename T, unsigned kLength>
    T nearest(double steps) noexcept {
        if (std::isnan(steps)) {
            fail(Error::kNotANumber);
            return T{};
        }
        if constexpr (std::is_floating_point_v<T>) {
            constexpr T kMax = (std::numeric_limits<T>::max)();  // windows.h has a macro max
            const bool overflows = std::isfinite(steps) && std::fabs(steps) > real(kMax);
            return overflows ? (steps < 0 ? -kMax : kMax) : static_cast<T>(steps);
        } else {
            const double whole = std::round(steps);
            if (whole <= real(kLowest<T, kLength>)) {
                return static_cast<T>(kLowest<T, kLength>);
            }
            return static_cast<T>(whole >= real(kHighest<T, kLength>) ? kHighest<T, kLength>
                                                                      : static_cast<Number<T>>(whole));
        }
    }

    template <typename T>
    T within(T value, double low, double high) noexcept {
        if (real(value) < low || real(value) > high) {
            fail(Error::kOutOfRange);
        }
        return value;
    }

    template <typename Raw>
    Result<Raw> result(const Raw& raw) const noexcept {
        return error_ == Error::kNone ? Result<Raw>{raw} : error_;
    }

private:
    void fail(Error error) noexcept { error_ = error_ == Error::kNone ? error : error_; }

    Error error_{Error::kNone};
};

template <typename T, typename Variant>
inline constexpr bool kHolds = false;

template <typename T, typename... Types>
inline constexpr bool kHolds<T, std::variant<Types...>> = (std::is_same_v<T, Types> || ...);

}  // namespace detail
