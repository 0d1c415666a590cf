/** The physical values by which a J1939 signal says that it has no measurement. */
struct J1939Indicators {
    template <typename T>
    constexpr bool is_error(T value) const noexcept {
        return detail::real(value) >= error_low && detail::real(value) <= error_high;
    }

    template <typename T>
    constexpr bool is_not_available(T value) const noexcept {
        return detail::real(value) >= not_available_low && detail::real(value) <= not_available_high;
    }

    double error_low;
    double error_high;
    double not_available_low;
    double not_available_high;
};
