std::string answer(const std::string& mode, const Words& words) {
    if (words.empty()) refuse("the line is empty");
    // candump -L puts a time and an interface first.
    const bool is_logged = mode != "encode" && words.size() >= 3 && words[0][0] == '(';
    const auto is_named = [&](const Bus& bus) { return is_logged && bus.name == words[1]; };
    const bool names_bus = std::any_of(std::begin(kBuses), std::end(kBuses), is_named);
    const std::string frame = is_logged ? words[2] : words.size() == 1 ? words[0] : "";
    for (const Bus& bus : kBuses) {
        if (names_bus && !is_named(bus)) continue;
        const bool guards = mode == "stamp" || mode == "check";
        std::string text = mode == "encode" ? bus.answer_request(words)
                           : guards         ? kGuards[&bus - kBuses](Wire{frame}, mode == "stamp")
                                            : bus.answer_frame(Wire{frame}, mode == "recode");
        if (!text.empty()) return text;
    }
    if (mode == "encode") refuse("no such frame");
    const Wire wire{frame};
    return "{\"error\":\"no such frame\",\"id\":\"" + hex(wire.id, wire.is_extended ? 8 : 3) + "\"}";
}

/** An object gains the time of a logged line, with the digits of the log. */
std::string with_time(std::string text, const Words& words) {
    char whole[21], fraction[21], end = '\0';
    if (words.size() < 3 || text[0] != '{') return text;
    if (std::sscanf(words[0].c_str(), "(%20[0-9].%20[0-9]%c", whole, fraction, &end) != 3 || end != ')') return text;
    std::string seconds = whole;
    seconds.erase(0, std::min(seconds.find_first_not_of('0'), seconds.size() - 1));
    return text.insert(text.size() - 1, ",\"time\":" + seconds + "." + fraction);
}
