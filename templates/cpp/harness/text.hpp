using Words = std::vector<std::string>;
using Data = std::vector<std::uint8_t>;

[[noreturn]] void refuse(const char* problem) { throw std::runtime_error{problem}; }

std::string hex(std::uint32_t value, int digits) {
    char text[16];
    std::snprintf(text, sizeof text, "%0*lX", digits, static_cast<unsigned long>(value));
    return text;
}

std::string hex(const std::uint8_t* data, std::size_t size) {
    std::string text;
    for (std::size_t index = 0; index < size; ++index) text += hex(data[index], 2);
    return text;
}

std::string quote(std::string_view text) {
    std::string json = "\"";
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        json += code < ' ' || code == '"' || code == '\\' ? "\\u" + hex(code, 4) : std::string{letter};
    }
    return json + '"';
}

bool is_hex(char letter) { return std::isxdigit(static_cast<unsigned char>(letter)) != 0; }

/** Pairs of hex digits, perhaps with dots between them. */
Data parse_bytes(const std::string& text) {
    Data data;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '.') continue;
        if (!is_hex(text[at]) || !is_hex(text[at + 1])) refuse("expected bytes in hex");
        data.push_back(static_cast<std::uint8_t>(std::stoul(text.substr(at++, 2), nullptr, 16)));
    }
    return data;
}

double parse_real(const std::string& text) {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (text.empty() || end != text.c_str() + text.size() || std::isnan(value)) refuse("a value is not a number");
    return value;
}

/** A frame as can-utils spell it: 123#1122, 12345678#1122 or 123##01122. */
struct Wire {
    explicit Wire(const std::string& text) {
        const std::size_t digits = text.find_first_not_of("0123456789abcdefABCDEF");
        if ((digits != 3 && digits != 8) || text[digits] != '#') refuse("expected a frame such as 123#1122");
        const bool has_flags = text[digits + 1] == '#' && is_hex(text[digits + 2]);
        id = static_cast<std::uint32_t>(std::stoul(text, nullptr, 16));
        is_extended = digits == 8;
        data = parse_bytes(text.substr(digits + (has_flags ? 3 : 1)));
    }

    std::uint32_t id;
    bool is_extended;
    Data data;
};

std::string frame_text(std::uint32_t id, bool is_extended, bool is_fd, const std::uint8_t* data, std::size_t size) {
    return hex(id, is_extended ? 8 : 3) + (is_fd ? "##0" : "#") + hex(data, size);
}
