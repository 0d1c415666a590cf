/** Why a frame cannot be encoded or decoded. */
enum class Error : std::uint8_t {
    kNone,
    kUnknownId,  /**< The bus has no such frame, or the variant lacks it. */
    kTooShort,   /**< The payload is shorter than the frame. */
    kNotANumber, /**< A physical value is NaN. */
    kOutOfRange, /**< A value breaks the DBC's limits or does not fit its signal. */
};

/** A value, or why there is none. After a failure it holds a default value, so no access is undefined. */
template <typename T>
class [[nodiscard]] Result {
public:
    constexpr Result(const T& value) noexcept : value_{value} {}
    constexpr Result(Error error) noexcept : error_{error} {}

    constexpr bool has_value() const noexcept { return error_ == Error::kNone; }
    constexpr explicit operator bool() const noexcept { return has_value(); }
    constexpr Error error() const noexcept { return error_; }
    constexpr const T& operator*() const noexcept { return value_; }
    constexpr const T* operator->() const noexcept { return &value_; }

private:
    T value_{};
    Error error_{Error::kNone};
};

template <std::size_t kSize>
using Payload = std::array<std::uint8_t, kSize>;

/** A view of received bytes: a pointer and a size, or any array, vector or span. */
struct Bytes {
    constexpr Bytes(const std::uint8_t* start, std::size_t count) noexcept : data{start}, size{count} {}

    template <typename Range, typename = decltype(std::data(std::declval<const Range&>()))>
    constexpr Bytes(const Range& range) noexcept : data{std::data(range)}, size{std::size(range)} {}

    const std::uint8_t* data;
    std::size_t size;
};

/** What the DBC says of a signal. */
struct Signal {
    std::string_view name;
    double factor;
    double offset;
    std::string_view unit;
    std::optional<double> min;
    std::optional<double> max;
};

/** Stands for the frame T where there is no value yet. */
template <typename T>
struct Tag {
    using type = T;
};
