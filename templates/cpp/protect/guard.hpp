/** Stamps or checks the counters and checksums of the frame T. Use one for each direction. */
template <typename T>
class FrameGuard {
public:
    /** The payload with the next count and its checksum. */
    Payload<T::kSize> stamp(Payload<T::kSize> payload) noexcept {
        auto next = places_.begin();
        for (const detail::Counter& counter : detail::Plan<T>::kCounters) {
            const std::int64_t place = next->value_or(0);
            detail::write(payload.data(), counter.bits,
                          static_cast<std::uint64_t>(counter.first + place * counter.step));
            *next++ = (place + 1) % counter.value_count;
        }
        for (const detail::Checksum& checksum : detail::Plan<T>::kChecksums) {
            for (const detail::Masked& preset : checksum.presets) {
                payload[preset.index] = detail::byte((payload[preset.index] & ~preset.mask) | preset.constants[0]);
            }
            detail::write(payload.data(), checksum.bits, detail::checksum_of<T>(checksum, payload.data()));
        }
        return payload;
    }

    /** Judges a payload that has arrived. */
    Result<CheckResult> check(Bytes payload) noexcept {
        if (payload.size + 1 <= T::kSize) return Error::kTooShort;
        for (const detail::Checksum& checksum : detail::Plan<T>::kChecksums) {
            for (const detail::Masked& preset : checksum.presets) {
                if ((payload.data[preset.index] & preset.mask) != preset.constants[0]) return CheckResult::kChecksum;
            }
            if (detail::read(payload.data, checksum.bits) != detail::checksum_of<T>(checksum, payload.data)) {
                return CheckResult::kChecksum;
            }
        }
        CheckResult result = CheckResult::kOk;
        auto next = places_.begin();
        for (const detail::Counter& counter : detail::Plan<T>::kCounters) {
            const CheckResult own = follow(counter, *next++, payload.data);
            result = result == CheckResult::kOk ? own : result;
        }
        return result;
    }

private:
    using Place = std::optional<std::int64_t>;

    static CheckResult follow(const detail::Counter& counter, Place& next, const std::uint8_t* data) noexcept {
        const std::int64_t distance = static_cast<std::int64_t>(detail::read(data, counter.bits)) - counter.first;
        const std::int64_t place = distance / counter.step;
        if (distance % counter.step != 0 || place < 0 || place >= counter.value_count) return CheckResult::kLost;
        const std::int64_t lost = (place + counter.value_count - next.value_or(place)) % counter.value_count;
        next = (place + 1) % counter.value_count;
        if (lost < counter.max_delta) return CheckResult::kOk;
        return lost == counter.value_count - 1 ? CheckResult::kRepeated : CheckResult::kLost;
    }

    /** Of each counter's next value. */
    std::array<Place, detail::Plan<T>::kCounters.count> places_{};
};
