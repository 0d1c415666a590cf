/** Collects the signals that are present as the members of a JSON object. */
class Printer {
public:
    template <typename T, typename... Bounds>
    void operator()(const char* name, const std::optional<T>& value, Bounds...) {
        if (value) (*this)(name, *value);
    }

    template <std::size_t kSize>
    void operator()(const char* name, const std::array<std::uint8_t, kSize>& value) {
        add(name, quote(hex(value.data(), kSize)));
    }

    template <typename T, typename... Bounds>
    void operator()(const char* name, const T& value, Bounds...) {
        if constexpr (std::is_enum_v<T>) {
            (*this)(name, static_cast<std::underlying_type_t<T>>(value));
        } else if constexpr (std::is_floating_point_v<T>) {
            char text[32];
            std::snprintf(text, sizeof text, "%.17g", static_cast<double>(value));
            add(name, std::isfinite(value) ? text : "null");
        } else {
            add(name, std::to_string(value));
        }
    }

    template <typename T>
    void add_number(const char* name, const std::optional<T>& value, bool is_big_endian) {
        if (value) add_number(name, *value, is_big_endian);
    }

    /** In decimal, by long division. */
    template <std::size_t kSize>
    void add_number(const char* name, std::array<std::uint8_t, kSize> bytes, bool is_big_endian) {
        if (!is_big_endian) std::reverse(bytes.begin(), bytes.end());
        std::string digits;
        do {
            unsigned rest = 0;
            for (std::uint8_t& byte : bytes) {
                rest = rest * 256 + byte;
                byte = static_cast<std::uint8_t>(rest / 10);
                rest %= 10;
            }
            digits.insert(digits.begin(), static_cast<char>('0' + rest));
        } while (bytes != decltype(bytes){});
        add(name, digits);
    }

    std::string json() const { return "{" + members_ + "}"; }

private:
    void add(const char* name, const std::string& json) {
        members_ += (members_.empty() ? "" : ",") + quote(name) + ":" + json;
    }

    std::string members_;
};

/** Sets the signals that a word of the form Name=value names: one name may stand on several multiplex pages. */
class Assigner {
public:
    explicit Assigner(const std::string& word) : name_{word.substr(0, word.find('='))} {
        if (name_ == word) refuse("expected Name=value");
        text_ = word.substr(name_.size() + 1);
    }

    /** An integer member cannot hold what is to be refused, so its limits are applied here. */
    template <typename T>
    void operator()(const char* name, T& member, double low = -HUGE_VAL, double high = HUGE_VAL) {
        if (name_ != name) return;
        is_done_ = true;
        low_ = low;
        high_ = high;
        assign(member);
    }

    bool is_done() const { return is_done_; }

private:
    template <typename T>
    void assign(std::optional<T>& member) const {
        assign(member.emplace());
    }

    template <std::size_t kSize>
    void assign(std::array<std::uint8_t, kSize>& member) const {
        const Data data = parse_bytes(text_);
        if (data.size() != kSize) refuse("a byte array has the wrong size");
        std::copy(data.begin(), data.end(), member.begin());
    }

    void assign(double& member) const { member = parse_real(text_); }

    void assign(bool& member) const { member = whole<std::uint8_t>() != 0; }

    template <typename T>
    void assign(T& member) const {
        if constexpr (std::is_enum_v<T>) {
            member = static_cast<T>(whole<std::underlying_type_t<T>>());
        } else {
            member = whole<T>();
        }
    }

    template <typename T>
    T whole() const {
        using Limits = std::numeric_limits<T>;
        const double value = parse_real(text_);
        if (value < low_ || value > high_) refuse("a value is out of range");
        T exact{};
        const char* end = text_.data() + text_.size();
        const auto [stop, error] = std::from_chars(text_.data() + (text_[0] == '+' ? 1 : 0), end, exact);
        if (stop == end && error == std::errc{}) return exact;
        if (value <= static_cast<double>(Limits::min())) return Limits::min();
        return value >= static_cast<double>(Limits::max()) ? Limits::max() : static_cast<T>(std::round(value));
    }

    std::string name_;
    std::string text_;
    double low_ = 0;
    double high_ = 0;
    bool is_done_ = false;
};
