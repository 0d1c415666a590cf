int main(int argc, char** argv) {
    const std::string mode = argc == 2 ? argv[1] : "";
    if (mode != "decode" && mode != "recode" && mode != "encode" && mode != "stamp" && mode != "check") {
        std::cerr << "usage: harness decode|recode|encode|stamp|check\n";
        return 2;
    }
    for (std::string line; std::getline(std::cin, line);) {
        std::istringstream stream{line};
        harness::Words words;
        for (std::string word; stream >> word;) words.push_back(word);
        std::string text;
        try {
            text = harness::answer(mode, words);
        } catch (const std::runtime_error& error) {
            text = "{\"error\":" + harness::quote(error.what()) + "}";
        }
        std::cout << harness::with_time(text, words) << std::endl;
    }
    return 0;
}
