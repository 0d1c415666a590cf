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
                           : guards         ? bus.answer_guard(Wire{frame}, mode == "stamp")
                                            : bus.answer_frame(Wire{frame}, mode == "recode");
        if (!text.empty()) return text;
    }
    refuse("no such frame");
}
