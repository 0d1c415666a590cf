/** Reads the raw values in a payload: `unpack<EngineRaw>(payload)`. */
template <typename Raw>
Result<Raw> unpack(Bytes payload) noexcept = delete;

/** Reads the physical values in a payload: `decode<Engine>(payload)`. */
template <typename T>
Result<T> decode(Bytes payload) noexcept {
    const auto raw = unpack<typename T::Raw>(payload);
    return raw ? Result<T>{to_physical(*raw)} : raw.error();
}

/** The payload for physical values, each rounded to the nearest that its signal can hold. */
template <typename T, typename = std::enable_if_t<std::is_same_v<T, typename T::Raw::Physical>>>
Result<Payload<T::kSize>> encode(const T& frame) noexcept {
    const auto raw = to_raw(frame);
    return raw ? pack(*raw) : raw.error();
}
