/** For each frame T, `visit(frame, visitor)` shows the visitor each signal of a T or of a T::Raw. */
template <typename T>
struct Signals;

template <typename Error>
void require(Error error) {
    if (error == Error::kTooShort) refuse("the payload is shorter than the frame");
    if (error != Error::kNone) refuse("a value is out of range");
}

template <typename T, typename Result>
std::string packed_text(std::uint32_t id, const Result& payload) {
    require(payload.error());
    return frame_text(id, T::kIsExtended, T::kIsFd, payload->data(), payload->size());
}

std::string decoded_text(std::string_view name, const Printer& raw, const Printer& physical) {
    return "{\"frame\":" + quote(name) + ",\"raw\":" + raw.json() + ",\"physical\":" + physical.json() + "}";
}

template <typename T>
std::string encoded_text(const Words& words) {
    T frame;
    for (std::size_t index = 1; index < words.size(); ++index) {
        Assigner assigner{words[index]};
        Signals<T>::visit(frame, assigner);
        if (!assigner.is_done()) refuse("no such signal");
    }
    return packed_text<T>(T::kId, encode(frame));
}

struct Bus {
    std::string_view name;
    /** These give an empty text for a frame that the bus does not have. */
    std::string (*answer_frame)(const Wire& wire, bool recodes);
    std::string (*answer_request)(const Words& words);
};
