// Rounds half away from zero, and saturates.
private static long nearest(double steps, long min, long max) {
    if (Double.isNaN(steps)) throw new IllegalArgumentException("NaN cannot be encoded");
    long whole = steps < 0 ? -Math.round(-steps) : Math.round(steps);
    return Math.max(min, Math.min(whole, max));
}
